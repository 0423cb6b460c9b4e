// Plurals that name other goods than their singular does.
const OWN_MEANING = new Set(
  "glasses shorts tights briefs flats slides pumps trunks overalls boxers blinds shades heels trainers oxfords scrubs sweets chips crisps skates skis pastels staples lens canvas jeans pants gps abs".split(
    " ",
  ),
);

const IRREGULAR = new Map([
  ["knives", "knife"],
  ["scarves", "scarf"],
  ["shelves", "shelf"],
  ["mice", "mouse"],
  ["lenses", "lens"],
  ["children", "child"],
]);

const FILLER = new Set(
  `a an the and or of for with without in on at to by from as is are be it its not no other than such similar like all any both
  each thereof therefor foregoing including containing whether having used use kind type made more less over under
  exceeding percent weight heading subheading chapter note elsewhere specified included article material fiber wholly
  new hot sale free best high quality pc pcs piece pack lot cm mm kg inch accessory supply product item`.split(/\s+/),
);

/** One spelling for singular and plural. It need not be a word: `hoodie` and `hoodies` both give `hoody`. */
export function singular(word: string): string {
  if (word.length < 4 || !"sen".includes(word.at(-1) ?? "") || OWN_MEANING.has(word)) return word;
  const irregular = IRREGULAR.get(word);
  if (irregular) return irregular;
  if (!word.endsWith("s") && !word.endsWith("ie")) return word;
  if (word.length > 4 && /ies?$/.test(word)) return word.replace(/ies?$/, "y");
  if (/(ss|x|ch|sh)es$/.test(word)) return word.slice(0, -2);
  return /[^sui]s$/.test(word) ? word.slice(0, -1) : word;
}

/** The words of a text in lower case and without accents. */
export function spellingsOf(text: string): string[] {
  // Nearly all text is plain ASCII, and the patterns for the rest are slow to compile.
  const isAscii = !/[^ -~]/.test(text);
  const bare = isAscii && !text.includes("'") ? text : text.normalize("NFKD").replace(/\p{M}|['’]s\b/gu, "");
  const lower = bare.toLowerCase();
  const joined = lower.includes("shirt") ? lower.replace(/\bt[- ]?shirt/g, "tshirt") : lower;
  return joined.match(isAscii ? /[a-z\d]+/g : /[\p{L}\d]+/gu) ?? [];
}

/** The words of a listing or of the schedule, in the one spelling by which they are compared. */
export function wordsOf(text: string): string[] {
  return spellingsOf(text).map(singular);
}

/** The small words that join French nouns. A French phrase is looked up without them. */
export const FRENCH_LINKS = new Set("de d du des en a au aux la le les l un une".split(" "));

/** Whether a word says something about the goods. */
export function isTelling(word: string): boolean {
  return word.length > 1 && !FILLER.has(word) && word.charAt(0) > "9";
}
