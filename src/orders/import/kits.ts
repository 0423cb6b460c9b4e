import type { Product } from "../../catalog/schemas.ts";

/** An order's line, as far as it tells a kit from its parts. */
export interface Candidate {
  product?: Product;
  name?: string;
  quantity: number;
  unitPrice: number;
}

const ALWAYS_SEVERAL = /\b(bundle|combo|coffret|ensemble|trio|duo|hamper|sampler|gift (box|set|basket|pack))\b/i;
const OFTEN_SEVERAL = /\b(kit|set|pack|box|collection|pair|lot)\b/i;
const EMPTY_WORDS = new Set(["and", "the", "for", "with", "set", "free", "gift"]);

function wordsOf(text: string): string[] {
  return (text.toLowerCase().match(/\p{L}{3,}/gu) ?? [])
    .map((word) => word.replace(/s$/, ""))
    .filter((word) => !EMPTY_WORDS.has(word));
}

const titleOf = ({ name, product }: Candidate): string => `${name ?? ""} ${product?.name ?? ""}`;

function mentions(kit: Candidate, part: Candidate): boolean {
  const words = new Set(wordsOf(`${titleOf(kit)} ${kit.product?.details.description ?? ""}`));
  return wordsOf(titleOf(part)).some((word) => words.has(word));
}

/** What the parts weigh, as a share of the kit. NaN if a weight is not known. */
function weightShare(kit: Candidate, parts: Candidate[]): number {
  const weigh = ({ product, quantity }: Candidate): number => (product?.details.weightKg || Number.NaN) * quantity;
  return parts.reduce((sum, part) => sum + weigh(part), 0) / weigh(kit);
}

function run<Line>(lines: Line[], belongs: (line: Line) => boolean): Line[] {
  const end = lines.findIndex((line) => !belongs(line));
  return end < 0 ? lines : lines.slice(0, end);
}

/**
 * The lines after `kit` that are its parts, or none. Stores list a bundle and then its parts, with the price on one
 * side, and nothing links them. Goods followed by free gifts look the same, so its name must fit, and the weights if they are known.
 */
export function partsOf<Line extends Candidate>(kit: Line, following: Line[]): Line[] {
  const title = titleOf(kit);
  const isNamed = ALWAYS_SEVERAL.test(title);
  if (!isNamed && !OFTEN_SEVERAL.test(title)) return [];
  const isOther = ({ product }: Line): boolean => product !== undefined && product.id !== kit.product?.id;
  const parts = run(
    following,
    (line) => isOther(line) && (kit.unitPrice > 0 ? line.unitPrice === 0 : mentions(kit, line)),
  );
  if (parts.reduce((units, { quantity }) => units + quantity, 0) < 2 * kit.quantity) return [];
  const share = weightShare(kit, parts);
  // A box and its filling weigh something, but parts are not much heavier than their kit.
  if (share < 0.5 || share > 1.25) return [];
  return isNamed || Math.abs(share - 1) < 0.05 || parts.some((part) => mentions(kit, part)) ? parts : [];
}
