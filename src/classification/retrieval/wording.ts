import { separate } from "./exclusions.ts";
import { type Facet, isKindOf, type Trait } from "./traits.ts";
import { vocabulary } from "./vocabulary.ts";
import { isTelling, wordsOf } from "./words.ts";

/** What one line of the schedule says, apart from the lines above it. */
export interface Wording {
  /** The goods that it lists, each as its telling words. */
  items: string[][];
  /** The goods that it leaves out, after "other than" and the like. */
  exclusions: string[][];
  traits: Partial<Record<Facet, Trait[]>>;
  /** It takes what its siblings do not. */
  residual: boolean;
  /** It is for goods that a shop hardly ever sells, whatever words they share with it. */
  rare: boolean;
}

/** Words that only belong to a trait: "knitted or crocheted", "with outer surface of". */
const MERE_GRAMMAR = ["crocheted", "base", "outer", "surface", "sheeting", "composition", "patent", "fine", "waste"];
// The value thresholds are decades old, and most goods in a shop are over them.
const RESIDUAL = /^((of |for )?other|not|valued over)\b/i;
const RARE =
  /general note 15|^described in additional U\.S\. note \d+ .*entered pursuant|hand-loomed|playsuits$|parts of (playsuits|sets) \(|civil aircraft|^printed over|compact yarns|use in hospitals|^recreational performance|^of reptile|specified sets|^valued (not over|under)|^toy jewelry|^hotel or restaurant|^knit to shape|^containing \d+ percent or more by weight of (flax|silk|leather)|continuous lengths/i;

/** The telling words of each item in a list. */
function itemsOf(text: string): string[][] {
  return text
    .split(/[,;:()]| and | or /)
    .map((item) => wordsOf(item).filter(isTelling))
    .filter((words) => words.length > 0);
}

/** A material counts after "of" or an opening "with", not in "glass cutters". A shoe's is that of its upper. */
function isStatement(trait: Trait, words: string[], start: number): boolean {
  if (trait.facet !== "material") return true;
  const before = words.slice(0, start);
  if (before.at(-1) === "other" && words[start] === "textile") return false;
  if (before.lastIndexOf("sole") > before.lastIndexOf("upper")) return false;
  return before.includes("of") || before[0] === "with" || words.includes("frame") || words.length <= 2;
}

export function readWording(description: string): Wording {
  const { included, excluded } = separate(description);
  const words = wordsOf(included);
  const traits: Wording["traits"] = {};
  const traitWords = new Set(MERE_GRAMMAR);
  for (const { meanings, start, end } of vocabulary().scheduleTraits.find(words)) {
    for (const word of words.slice(start, end)) traitWords.add(word);
    for (const trait of meanings.filter((each) => isStatement(each, words, start))) {
      traits[trait.facet] = [...(traits[trait.facet] ?? []), trait];
    }
  }
  // A hat may be "knitted or crocheted, or made up from lace, felt or other fabric".
  if (/crocheted, or made up/.test(description)) delete traits.construction;
  // "Terry fabrics, of cotton" is for cotton, and not for any fabric.
  traits.material &&= traits.material.filter(
    (broad, _, all) => !all.some((each) => each !== broad && isKindOf(each, broad)),
  );
  const items = itemsOf(included)
    .map((item) => item.filter((word) => !traitWords.has(word)))
    .filter((item) => item.length > 0);
  return {
    items,
    exclusions: itemsOf(excluded),
    traits,
    residual: RESIDUAL.test(description),
    rare: RARE.test(description),
  };
}
