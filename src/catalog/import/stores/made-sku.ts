import { sha256 } from "../../../platform/crypto.ts";

const MAX_READABLE = 60;

/**
 * The SKU of a product that its store gave none: `cotton-tee-s-red-5d41402a`. The hash keeps it apart from real SKUs,
 * and from handles and options that differ only in what the readable part drops. Stored products depend on this form.
 */
export function madeSku(handle: string, options: string[]): string {
  const parts = [handle, ...options].map((part) => part.normalize().toLowerCase());
  const words = parts
    .join(" ")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .match(/[a-z0-9]+/g) ?? ["item"];
  return `${words.join("-").slice(0, MAX_READABLE).replace(/-$/, "")}-${sha256(JSON.stringify(parts)).slice(0, 8)}`;
}
