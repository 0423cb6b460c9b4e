import type { ProductDetails } from "./schemas.ts";

/**
 * A file's "Customs Description" fills both descriptions. A program that knows only `description` corrects its invoices
 * by changing that, so the copy is cleared with the change and does not outrank it.
 */
export function releasedCustomsDescription(stored: ProductDetails | undefined, change: ProductDetails): ProductDetails {
  const isCopy = stored?.customsDescription && stored.customsDescription === stored.description;
  const isLeftBehind = change.description && change.description !== stored?.description;
  return isCopy && isLeftBehind && change.customsDescription === undefined ? { customsDescription: null } : {};
}
