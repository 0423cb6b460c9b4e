import type { Mention } from "./mentions.ts";
import { type Clause, clausesOf, type Listing, type Passage } from "./passages.ts";
import { isKindOf, isTextile, type StatedTraits, type Trait } from "./traits.ts";
import { vocabulary } from "./vocabulary.ts";
import { isTelling } from "./words.ts";

/** A trait, in the words in which the listing gave it. */
export interface Statement {
  trait: Trait;
  phrase: string;
  /** The word is often meant otherwise: "birch" may be a design, and "kids" may be boys. */
  weak: boolean;
  /** A material of a category, or of something that comes with the goods. */
  isAside?: boolean;
  /** Its percentage of a blend. */
  share?: number;
  role: Passage["role"];
  clause: Clause;
  start: number;
  end: number;
}

// Chapters 61 and 62 count a garment for both sexes as women's. "Baby" beside an adult is a style or a colour.
const SEXES = ["woman", "man", "baby", "girl", "boy"];
const MAX_STATEMENTS = 40;
const MAX_SHARES = 12;
const BROAD = ["metal", "textile"];
// Chapter 71 goes by the most precious material, however little there is of it.
const PRECIOUS_LAST = ["material/pearl/", "material/gem/", "material/precious/"];

function statementsIn(clause: Clause, role: Passage["role"], chief: Mention | undefined): Statement[] {
  const { words } = clause;
  const { shopTraits, components } = vocabulary();
  const found = shopTraits.find(words);
  const isOfComponent = (end: number): boolean => {
    const following = found.find(({ start }) => start === end);
    if (following) return isOfComponent(following.end);
    const noun = words[end] ?? "";
    const [component] = components.find([noun]);
    // A "cotton button shirt" is of cotton, and one with "wooden buttons" is not of wood.
    const isNoun = !component?.meanings[0]?.isOftenAdjective || !isTelling(words[end + 1] ?? "");
    return !!component && isNoun && !chief?.clause.words.slice(chief.start, chief.end).includes(noun);
  };
  const followsFor = (start: number): boolean => {
    const earlier = found.find(({ end, meanings }) => end === start && meanings[0]?.trait.facet === "material");
    return earlier ? followsFor(earlier.start) : words[start - 1] === "for";
  };
  return found.flatMap(({ phrase, meanings, start, end }) =>
    meanings.flatMap(({ trait, weak }) => {
      const said = { trait, weak, phrase, role, clause, start, end };
      if (trait.facet !== "material") return said;
      // Neither a "leather strap" nor a "drill for wood" says what the goods are made of.
      if (isOfComponent(end) || followsFor(start)) return [];
      const isAside = role === "category" || (words.slice(0, start).includes("with") && isTelling(words[end] ?? ""));
      return { ...said, weak: weak || isAside, isAside };
    }),
  );
}

/** The materials of "20% cotton, 80% polyester", the largest first. A second blend is that of a lining or a colour. */
function byShare({ materials, name, description }: Listing, chief: Mention | undefined): Statement[] {
  const parts: Statement[] = [];
  let total = 0;
  const shares = [materials, name, description].join(", ").matchAll(/\b(\d{1,3}) ?% ?([\p{L} ]{1,40})/gu);
  for (const [, percent, text = ""] of [...shares].slice(0, MAX_SHARES)) {
    const said = clausesOf(text).flatMap((clause) => statementsIn(clause, "materials", chief));
    const materials = said.filter(({ trait }) => trait.facet === "material");
    // Of the two senses of "acrylic", a blend has the fibre.
    const material = materials.findLast(({ phrase }) => phrase === materials[0]?.phrase);
    if (!material) continue;
    total += Number(percent);
    if (total > 100) break;
    parts.push({ ...material, weak: false, share: Number(percent) });
  }
  // "5% spandex" alone names the lesser part.
  return parts.sort((a, b) => (b.share ?? 0) - (a.share ?? 0)).map((each) => ({ ...each, weak: total < 50 }));
}

/** What a listing says of material, sex and construction, the most telling first. */
export function readStatements(listing: Listing, passages: Passage[], chief: Mention | undefined): Statement[] {
  const sources = [{ role: "materials" as const, clauses: clausesOf(listing.materials ?? "") }, ...passages];
  const sex = ({ trait }: Statement): number => SEXES.indexOf(trait.name);
  const said = sources.flatMap(({ role, clauses }) =>
    clauses.flatMap((clause) => statementsIn(clause, role, chief)).sort((a, b) => sex(a) - sex(b)),
  );
  const firmFirst = [...byShare(listing, chief), ...said]
    .sort((a, b) => Number(a.weak) - Number(b.weak))
    .slice(0, MAX_STATEMENTS);
  // "Gold plated" says metal, and "brass" says which.
  const isBroad = ({ trait }: Statement): boolean =>
    firmFirst.some(
      (other) => !other.weak && other.trait !== trait && isKindOf(other.trait, trait) && BROAD.includes(trait.name),
    );
  const all = firmFirst.filter((each) => !isBroad(each));
  const place = chief?.goods.places[0]?.prefix ?? "";
  if (place.startsWith("71")) {
    // "Opal" is often a colour, and yields to a material that is surely meant.
    const rank = ({ trait, weak }: Statement): number =>
      weak ? -1 : PRECIOUS_LAST.findIndex((path) => trait.path.startsWith(path));
    return all.sort((a, b) => rank(b) - rank(a));
  }
  // "Acrylic" is a plastic and a fibre; what is knitted, woven or worn is a textile.
  const isCloth = /^(5|6[0-35])/.test(place) || all.some(({ trait }) => trait.facet === "construction");
  const hasTextileSense = ({ trait, phrase }: Statement): boolean =>
    trait.facet === "material" &&
    !isTextile(trait) &&
    all.some((other) => other.phrase === phrase && isTextile(other.trait));
  return isCloth ? all.filter((each) => !hasTextileSense(each)) : all;
}

/** `answered` are traits that a person gave, which outrank the words. */
export function toTraits(statements: Statement[], answered: Trait[]): StatedTraits {
  const stated: StatedTraits = { material: [], gender: [], construction: [] };
  for (const trait of new Set(statements.map((each) => each.trait))) stated[trait.facet].push(trait);
  for (const trait of answered) stated[trait.facet] = [trait];
  return stated;
}
