import { capitalize } from "../values/text.ts";
import { type Answers, readAnswers } from "./questions/answers.ts";
import { plainName } from "./questions/labels.ts";
import { type Listing, type Reading, readListing } from "./retrieval/listing.ts";
import { isSameGoods, type Mention } from "./retrieval/mentions.ts";
import { PhraseBook } from "./retrieval/phrase-book.ts";
import { FIRST_CHAPTER_OF_ARTICLES, HEADING_DIGITS, SUBHEADING_DIGITS } from "./retrieval/schedule-index.ts";
import type { Statement } from "./retrieval/stated-traits.ts";
import { isTextile, type Trait } from "./retrieval/traits.ts";
import { vocabulary } from "./retrieval/vocabulary.ts";
import { isTelling, wordsOf } from "./retrieval/words.ts";
import descriptions from "./vocabulary/descriptions.json";

interface Settled {
  /** The code that the goods have or are about to get. */
  hsCode?: string | null;
  answers?: Answers | null;
}

const MAX_LENGTH = 200;
const MAX_OWN_LENGTH = 120;
const SALES_TALK = /[<>!?\n]|\.\s|\b(?:our|your?|we|my|it|is|are|th(?:at|is|ese)|perfect|great|best|love\w*|gift)\b/i;
const INITIALS = /\b(?:3d|abs|eva|hdmi|lcd|led|mdf|petg|pla|pu|pvc|rc|ssd|tpu|tv|usb|vhs)\b/g;
const MAX_QUALIFIERS = 2;
const TITLED = /^(490[1-5]|8523[248]|950440|950450)/;
const GARMENTS = /^6[1245]/;
const TEXTILES = /^(5|6[0-35])/;
const SEXES: Record<string, string> = { woman: "women's", man: "men's", girl: "girls'", boy: "boys'", baby: "babies'" };
const ADJECTIVES: Record<string, string> = { wood: "wooden" };

/** A shop's slang, in words that an officer knows. */
const NOUNS = new Map(
  Object.entries(descriptions.entries.nouns).flatMap(([slang, noun]) => slang.split(", ").map((each) => [each, noun])),
);
/** Words that point to goods without naming them. */
const CUES = new Set(descriptions.entries.cues.split(", "));
const SUBSTANCES = new PhraseBook<true>();
SUBSTANCES.add(descriptions.entries.substances, true);

type Span = Pick<Mention, "clause" | "start" | "end">;

const spelled = ({ clause, start, end }: Span): string => clause.spellings.slice(start, end).join(" ");

/** The mention that names the product. With a code, it must be of goods that can have that code. */
function namingMention({ mentions, chief }: Reading, code: string): Mention | undefined {
  const agrees = ({ goods }: Mention): boolean =>
    code ? goods.places.some(({ prefix }) => prefix.startsWith(code.slice(0, 2))) : isSameGoods(goods, chief?.goods);
  const [best, ...others] = mentions.filter((each) => !each.isAside && agrees(each) && !CUES.has(each.phrase));
  if (!best) return undefined;
  // The title's word is the most exact, unless it is vague or another passage spells it out.
  const rank = ({ goods, role, start, end }: Mention): number =>
    (goods.vague ? -2 : 0) + { title: 1, description: 0.5, category: -2, materials: 0 }[role] + (end - start) * 0.6;
  return [best, ...others.filter(({ goods }) => isSameGoods(goods, best.goods))].sort((a, b) => rank(b) - rank(a))[0];
}

function nounOf(mention: Mention): string {
  const { clause, start, goods, phrase } = mention;
  const { shopTraits, descriptors, unknownGoods } = vocabulary();
  const before = clause.words[start - 1] ?? "";
  // A "holder" says little without the word before it.
  const needsWord = goods === unknownGoods || (goods.vague && !NOUNS.has(phrase));
  const takesWord = needsWord && isTelling(before) && !shopTraits.has(before) && !descriptors.has(before);
  return takesWord
    ? spelled({ ...mention, start: start - 1 })
    : (NOUNS.get(phrase) ?? (mention.role === "category" ? phrase : spelled(mention)));
}

/** Words such as "roasted" that stand before a name of these goods. */
function qualifiersOf({ mentions }: Reading, naming: Mention): string[] {
  return mentions
    .filter(({ goods, role, isAside }) => role !== "category" && !isAside && isSameGoods(goods, naming.goods))
    .flatMap(({ clause, start, end }) =>
      vocabulary()
        .qualifiers.find(clause.words.slice(0, end))
        .filter((found) => found.start < start || found.end < end || end - start > 1)
        .sort((a, b) => a.start - b.start),
    )
    .map(({ phrase }) => phrase);
}

/** The chief material as the shop wrote it, with the words that run on from it, as in "cotton canvas". */
function statedMaterial(statements: Statement[]): string | undefined {
  // The "pine" of a title may be a design.
  const isClaim = ({ role, weak, trait, isAside }: Statement): boolean =>
    !isAside && !(weak && role === "title" && ["timber", "gem", "stone"].includes(trait.name));
  const materials = statements.filter((each) => each.trait.facet === "material" && isClaim(each));
  const [chief] = materials;
  if (!chief) return undefined;
  const next = materials.find(({ clause, start, weak }) => clause === chief.clause && start === chief.end && weak);
  const isBlend = chief.clause.words[chief.end] === "blend";
  const words = spelled({ ...chief, end: next?.end ?? chief.end + Number(isBlend) });
  return chief.trait.name === "gold" && !words.includes("gold") ? `${words} gold` : words;
}

/** The material of a code that is only for goods of one. */
function materialOfCode(code: string): string | undefined {
  const isFor = (prefixes: string): boolean => prefixes.split(" ").some((prefix) => code.startsWith(prefix));
  return Object.entries(descriptions.entries.materials).find(([, prefixes]) => isFor(prefixes))?.[0];
}

/** What the goods are made of: a few words to stand before the noun, or a blend to stand after it. */
function materialOf(
  reading: Reading,
  answered: Trait[],
  place: string,
  code: string,
): { before?: string; after?: string } {
  // "Cedar" and "cotton" are not what a soap or a candle is made of.
  if (place && place < FIRST_CHAPTER_OF_ARTICLES) {
    const [substance] = reading.leading.flatMap(({ words }) => SUBSTANCES.find(words));
    return { before: place.startsWith("34") ? substance?.phrase : undefined };
  }
  // Any material in the title of a book or a record is part of its name.
  if (TITLED.test(place)) return {};
  const answer = answered.find(({ facet }) => facet === "material");
  const statements = reading.statements.filter(
    ({ trait }) => (!answer || trait.path.startsWith(answer.path)) && (!TEXTILES.test(place) || isTextile(trait)),
  );
  const blend = statements.filter(({ share }) => share !== undefined);
  if (blend.length > 0) return { after: blend.map((each) => `${each.share}% ${spelled(each)}`).join(", ") };
  const material = statedMaterial(statements) ?? answer?.label ?? materialOfCode(code);
  return { before: ADJECTIVES[material ?? ""] ?? material };
}

/** Whom a garment is for and how its cloth is made, which decide its code. */
function garmentWords({ statements }: Reading, answered: Trait[], place: string, code: string): string[] {
  if (!GARMENTS.test(place)) return [];
  const said = (facet: string): Statement | undefined => statements.find(({ trait }) => trait.facet === facet);
  const sex = said("gender");
  const answer = answered.find(({ facet }) => facet === "gender")?.name ?? "";
  // The answers for women and girls also stand for both sexes, so only the shop's own word can say which.
  const isForBoth = ["woman", "man"].every((name) =>
    statements.some(({ trait, clause }) => trait.name === name && clause === sex?.clause),
  );
  const wearer = sex
    ? sex.weak
      ? "children's"
      : sex.phrase === "unisex" || isForBoth
        ? "unisex"
        : SEXES[sex.trait.name]
    : undefined;
  const cloth = said("construction");
  const byCode = code.startsWith("6212") ? "" : { "61": "knitted", "62": "woven" }[code.slice(0, 2)];
  return [
    wearer ?? (["man", "boy"].includes(answer) ? SEXES[answer] : ""),
    byCode ?? (cloth?.weak ? "" : cloth?.trait.label),
  ].map((word) => word ?? "");
}

/** The phrases in order, less each that a later one repeats. */
function withoutRepeats(phrases: string[]): string[] {
  const stems = (phrase: string): string[] => wordsOf(phrase).map((word) => word.slice(0, 4));
  return phrases
    .map((phrase, at) => {
      const later = new Set(phrases.slice(at + 1).flatMap(stems));
      return phrase.split(" ").filter((word) => !stems(word).every((stem) => later.has(stem)));
    })
    .filter((words) => words.length > 0)
    .map((words) => words.join(" "));
}

/** For goods that the listing does not name in known words: what the code says that they are, and the shop's name for them. */
function byNameAndCode({ name, description }: Listing, code: string): string {
  const kind = [SUBHEADING_DIGITS, SUBHEADING_DIGITS - 1, HEADING_DIGITS]
    .map((digits) => plainName(code.slice(0, digits)))
    .find(Boolean)
    ?.replace(/^Other (.)/, (_, first: string) => first.toUpperCase());
  const own = (name || description || "").replace(/\s+/g, " ").trim();
  return kind && own ? `${kind}: ${own}` : (kind ?? own);
}

/** The shop's own description, if it is one plain phrase that has all the facts of `written`. It may well have more. */
function ownIfAsGood({ description }: Listing, written: string): string | undefined {
  const own = (description ?? "").trim().replace(/\.$/, "");
  const isPlain = own.length <= MAX_OWN_LENGTH && !SALES_TALK.test(own);
  return isPlain && withoutRepeats([written, own]).length === 1 && wordsOf(own).length > 0
    ? capitalize(own)
    : undefined;
}

/** What an article is and what it is made of, for an invoice. It says only what the shop, the code or an answer said. */
export function describeForCustoms(listing: Listing, { hsCode, answers }: Settled = {}): string {
  const answered = readAnswers(answers).flatMap(({ trait }) => trait ?? []);
  const reading = readListing(listing);
  const code = hsCode?.replace(/\D/g, "") ?? "";
  const naming = namingMention(reading, code);
  const place = code || (naming?.goods.places[0]?.prefix ?? "");
  const { before = "", after } = materialOf(reading, answered, place, code);
  if (!naming) {
    const goods = byNameAndCode(listing, code);
    const material = withoutRepeats([after ?? before, goods]).length > 1 ? (after ?? before) : "";
    return `${goods.slice(0, MAX_LENGTH).toWellFormed()}${goods && material ? `, ${material}` : ""}`;
  }
  const qualifiers = [...new Set(qualifiersOf(reading, naming))].slice(0, MAX_QUALIFIERS);
  const [wearer = "", cloth = ""] = garmentWords(reading, answered, place, code);
  const words = withoutRepeats([wearer, ...qualifiers, cloth, before, nounOf(naming)]);
  const written = capitalize(
    `${words.join(" ")}${after ? `, ${after}` : ""}`.replace(INITIALS, (each) => each.toUpperCase()),
  );
  return ownIfAsGood(listing, written) ?? written.slice(0, MAX_LENGTH).toWellFormed();
}
