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

const COUNTING_WORDS = new Set(
  `a an and bundle dozen each eight five for four in nine of one pack pair pc piece per set seven six size sold
  ten the three twelve two x`.split(/\s+/),
);

/** What a product says for customs. "Set of four." only counts the goods, so it is no description of them. */
export function declaredDescription({ customsDescription, description }: ProductDetails): string | undefined {
  if (customsDescription) return customsDescription;
  const words = description?.toLowerCase().match(/\p{L}+/gu) ?? [];
  const onlyCounts = words.length > 0 && words.every((word) => COUNTING_WORDS.has(word.replace(/s$/, "")));
  return (!onlyCounts && description) || undefined;
}
