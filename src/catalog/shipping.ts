import type { Product } from "./schemas.ts";

export function isKit({ details }: Product): boolean {
  return (details.components?.length ?? 0) > 0;
}

export function needsShipping({ details }: Product): boolean {
  return details.requiresShipping !== false;
}
