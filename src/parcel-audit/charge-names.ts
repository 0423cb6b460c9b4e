import { type ChargeName, FUEL, TRANSPORTATION } from "./names.ts";

// Invoices and agreements are stored with `chargeName`'s codes, which keep each writer's wording. This finds what those
// mean each time that a shipment is audited, so that a name which is added here also serves what is already stored.

/** Applied in order, to a code without its accents. The French follows the English. */
const REWORDINGS: [RegExp, string][] = [
  // How the charge came to be billed, and not what it is for.
  [/^(not previously billed|shipping correction|shipment|void)\b/, ""],
  [/^canada residential$/, "residential"],
  [/\b(add l|addtl|add(?= handling))\b/, "additional"],
  [/\bcom\b/, "commercial"],
  [/\bres\b/, "residential"],
  [/\bresidential del(ivery)?$/, "residential"],
  [/\bedas\b/, "delivery area extended"],
  [/\bext\b/, "extended"],
  [/\b(peak demand|demand peak|peak)( season)?\b/, "demand"],
  [/\b(large package|oversized?( package)?)\b/, "oversize"],
  [/\b(delivery area remote|remote( delivery)? area)\b/, "remote"],
  [/\b(longest side|second longest side|longest|second side)\b/, "length"],
  [/\b(delivery confirmation )?(?=(adult )?signature)|\brequired\b/g, ""],
  [/^(return to sender|reroute) (phone|web) request$/, "$1"],
  [/^additional weight$/, "additional handling weight"],
  [/\b(supplements?|frais|surtaxe|pour|de|du|des|d|le|la|en)\b/g, ""],
  [/\b(livraison +)?residenti(elle|els?)\b/, "residential"],
  [/\bmanutention +(supplementaire|additionnelle)\b/, "additional handling"],
  [/\bcorrection +adresse\b/, "address correction"],
  [/\blivraison +samedi\b/, "saturday delivery"],
  [/\bzone +livraison\b/, "delivery area"],
  [/\b((zone|region) +)?eloignee\b/, "remote"],
  [/\b(periode +)?pointe\b/, "demand"],
  [/\bvaleur +declaree\b/, "declared value"],
];

const FUELS = /\b(fuel|carburant|essence)\b/;
const FREIGHT = /^(transport(ation)?|fret|expedition|(tarif )?base)$/;
const TAXES = /\b(tps|tvq|tvh|tvp|tva|taxe|droits?)\b/;

/** The carriers keep the order of the words no more than their spelling. */
const keyOf = (wording: string): string => [...new Set(wording.split(" "))].sort().join(" ");

function meaningOf(code: string): ChargeName {
  const plain = code.normalize("NFD").replace(/\p{M}/gu, "");
  const reworded = REWORDINGS.reduce((text, [pattern, word]) => text.replace(pattern, word).trim(), plain);
  const wording = reworded.replace(/ +/g, " ") || plain;
  if (FUELS.test(wording)) return FUEL;
  if (FREIGHT.test(wording)) return TRANSPORTATION;
  return TAXES.test(wording) ? { kind: "other", code } : { kind: "accessorial", code: keyOf(wording) };
}

// An invoice repeats a few names on every shipment.
const MAX_REMEMBERED = 2000;
const remembered = new Map<string, ChargeName>();

/** What a stored charge or term is, in the same words whoever wrote it. */
export function commonName({ kind, code }: ChargeName): ChargeName {
  if (kind !== "accessorial") return { kind, code };
  if (remembered.size > MAX_REMEMBERED) remembered.clear();
  const name = remembered.get(code) ?? meaningOf(code);
  remembered.set(code, name);
  return name;
}

/**
 * A common name, and then the wider ones whose terms it takes if it has none of its own. An extended or remote area and
 * the demand surcharge on another fee have their own prices, so they never take the plain fee's.
 */
export function widerNames(code: string): string[] {
  const without = (words: string[], gone: RegExp): string[] => words.filter((word) => !gone.test(word));
  const words = code.split(" ");
  const anyAddress = without(words, /^(commercial|residential)$/);
  const names = [words, anyAddress];
  if (anyAddress.includes("handling")) {
    const anySide = without(anyAddress, /^(length|girth|width|cubic|volume)$/);
    if (anySide.length < anyAddress.length) names.push([...anySide, "dimensions"]);
    names.push(without(anySide, /^(dimensions|weight|packaging)$/));
  }
  return names.filter((name) => name.length > 0).map((name) => keyOf(name.join(" ")));
}
