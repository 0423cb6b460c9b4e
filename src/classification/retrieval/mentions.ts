import type { Clause, Passage } from "./passages.ts";
import type { PhraseMatch } from "./phrase-book.ts";
import { FIRST_CHAPTER_AFTER_FOOD, FIRST_CHAPTER_OF_ARTICLES, HEADING_DIGITS } from "./schedule-index.ts";
import { type Goods, vocabulary } from "./vocabulary.ts";
import { isTelling } from "./words.ts";

export interface Mention {
  phrase: string;
  goods: Goods;
  /** How likely it is to name the product itself. */
  weight: number;
  /** How likely it is to name the goods that the product is a part of. */
  hostWeight: number;
  /** It narrows another noun, or says what the product is for. */
  isAside: boolean;
  role: Passage["role"];
  clause: Clause;
  start: number;
  end: number;
}

type Match = PhraseMatch<Goods>;

// What follows these is what the product is for or comes with: a "case for a phone" is no phone.
const ASIDE_OPENERS = new Set([
  "for",
  "fit",
  "compatible",
  "including",
  "include",
  "featuring",
  "from",
  "by",
  "in",
  "on",
]);
/** A "box of chocolates" is chocolates, while a "print of a ship" is a print. */
const MEASURES = new Set("box bag bottle jar case tin can tube pouch roll book sheet basket".split(" "));
const HOST_MARKERS = new Set(["part", "accessory", "replacement", "spare"]);

const MAX_MENTIONS = 24;
const ASIDE = 0.25;
const MODIFIER = 0.25;
/** For a noun that another follows at a distance, in a clause so short that it has only one subject. */
const EARLIER_NOUN = 0.6;
const SHORT_CLAUSE = 8;
const HEAD = 1.3;
const HOST = 0.5;
const VAGUE = 0.4;
const VAGUE_HEAD = 0.8;
const COMPOUND = 1.4;
/** Goods that picture other goods: a guitar keychain is no guitar. */
const PICTURES = 1.7;
const FADE_PER_WORD = 0.06;
/** A shop often files an accessory under the goods that it is for. */
const FILED_UNDER_HOST = 0.45;
/** A category such as "Paper" or "Tools" is a shelf, and says little beside a title that names goods. */
const SHELF = 0.25;
/** The share of "knife" that goes to "pocket knife", where a listing has both. */
const DEFERS = 0.8;

const WORN = /^(6[1-5]|71)/;

function isConsumable({ places }: Goods): boolean {
  return (places[0]?.prefix ?? FIRST_CHAPTER_OF_ARTICLES) < FIRST_CHAPTER_OF_ARTICLES;
}

function isFood(goods: Goods | undefined): boolean {
  return (goods?.places[0]?.prefix ?? FIRST_CHAPTER_AFTER_FOOD) < FIRST_CHAPTER_AFTER_FOOD;
}

/** A food after other goods is their colour or scent, as in "lip balm honey". */
function isFlavour(earlier: Match | undefined, match: Match): boolean {
  const [goods] = earlier?.meanings ?? [];
  return !!goods && !goods.vague && !isFood(goods) && isFood(match.meanings[0]);
}

/** As in "laptop computer" or "hoodie top", where neither word narrows the other. */
export function isSameGoods(a: Goods | undefined, b: Goods | undefined): boolean {
  const leadsTo = (first?: Goods, other?: Goods): boolean => {
    const heading = first?.places[0]?.prefix.slice(0, HEADING_DIGITS);
    return !!heading && !!other?.places.some(({ prefix, when, rare }) => !when && !rare && prefix.startsWith(heading));
  };
  return leadsTo(a, b) || leadsTo(b, a);
}

/** Where the product's own name ends. Before any goods only "with" ends it: "For iPhone 15 case" goes on. */
function asideStart(words: string[], matches: Match[], isNamed: boolean): number {
  const firstEnd = isNamed ? 0 : (matches[0]?.end ?? words.length);
  const position = words.findIndex((word, at) => {
    if (matches.some(({ start, end }) => start <= at && at < end)) return false;
    // A "frog with a knife pin" is a pin.
    if (word === "with") return at >= firstEnd || (at > 0 && !matches.at(-1)?.meanings[0]?.pictures);
    const followsGoods = matches.some(({ end }) => end === at);
    if (word === "of") return followsGoods && !MEASURES.has(words[at - 1] ?? "");
    return at >= firstEnd && ASIDE_OPENERS.has(word);
  });
  return position < 0 ? words.length : position;
}

function isKnown(word: string): boolean {
  const { shopTraits, uses, descriptors, qualifiers } = vocabulary();
  return !isTelling(word) || [shopTraits, uses, descriptors, qualifiers].some((book) => book.has(word));
}

/** The last noun names the goods, also when the vocabulary lacks it: a "salt cellar" is no salt. */
function withUnknownNoun({ words, spellings }: Clause, matches: Match[], aside: number): Match[] {
  const last = matches.findLast(({ start }) => start < aside);
  const [goods] = last?.meanings ?? [];
  if (
    !last ||
    !goods ||
    ((goods.pictures || goods.vague) && !isConsumable(goods)) ||
    aside > SHORT_CLAUSE ||
    WORN.test(goods.places[0]?.prefix ?? "")
  )
    return matches;
  const [noun, ...rest] = words.slice(last.end, aside);
  if (!noun || isKnown(noun) || !rest.every(isKnown)) return matches;
  const { shopTraits, unknownGoods } = vocabulary();
  const hasMaterial = shopTraits
    .find(words.slice(0, last.start))
    .some(({ meanings }) => meanings.some(({ trait, weak }) => trait.facet === "material" && !weak));
  const isNoun =
    /^\p{L}{3,}[eo]r$/u.test(noun) || (isConsumable(goods) && (hasMaterial || spellings[last.end] !== noun));
  if (!isNoun) return matches;
  const unknown = { phrase: `${last.phrase} ${noun}`, meanings: [unknownGoods], start: last.end, end: last.end + 1 };
  return [...matches, unknown].sort((a, b) => a.start - b.start);
}

/** How much is left of a match for narrowing the noun after it. */
function shareBefore({ words }: Clause, match: Match, [next, third]: Match[], isList: boolean): number {
  if (words[match.end] === "of" && MEASURES.has(words[match.end - 1] ?? "")) return MODIFIER;
  const [goods, following] = [match.meanings[0], next?.meanings[0]];
  if (!next || isSameGoods(goods, following) || isFlavour(match, next)) return 1;
  if (next.start === match.end) return following?.vague && goods?.pictures && !following.holds ? 1 : MODIFIER;
  // "Tablet and e-reader cases" are all cases, and "coffee and oatmeal soap" is soap.
  if (words.slice(match.end, next.start).includes("and")) return isList || third?.start === next.end ? MODIFIER : 1;
  if (following?.holds && next.start === match.end + 1) return EARLIER_NOUN;
  return words.length <= SHORT_CLAUSE && !following?.vague && !goods?.pictures ? EARLIER_NOUN : 1;
}

function mentionsIn({ role, clauses, weight }: Passage): Mention[] {
  const mentions: Mention[] = [];
  const isSparePart = clauses.some(({ words }) => words.some((word) => HOST_MARKERS.has(word)));
  /** How many words have gone by since the first goods were named. */
  let since: number | undefined;
  for (const clause of clauses) {
    const { words } = clause;
    const known = vocabulary()
      .goods.find(words)
      .filter(({ meanings }) => meanings[0]?.places.length);
    const aside = asideStart(words, known, since !== undefined);
    const matches = role === "title" && since === undefined ? withUnknownNoun(clause, known, aside) : known;
    const isListOfHosts = role === "category" && HOST_MARKERS.has(words.at(-1) ?? "");
    const isList = role === "category" && matches.at(-1)?.meanings[0]?.holds === true;
    if (matches[0]) since ??= -matches[0].start;
    matches.forEach((match, order) => {
      const { phrase, meanings, start, end } = match;
      const following = matches.slice(order + 1, order + 3).filter((each) => each.start < aside);
      const isHost =
        HOST_MARKERS.has(words[end] ?? "") || (isListOfHosts && words[end] !== "and" && end < words.length);
      const before = shareBefore(clause, match, following, isList);
      const share =
        start >= aside
          ? ASIDE
          : isHost || (isFlavour(matches[order - 1], match) && words[start - 1] !== "of")
            ? MODIFIER
            : before;
      const distance = (since ?? 0) + (words.length > SHORT_CLAUSE ? start : (matches[0]?.start ?? 0));
      const strength = (weight * share * (end - start > 1 ? COMPOUND : 1)) / (1 + FADE_PER_WORD * distance);
      const hostWeight = isHost || (start > aside && isSparePart) ? weight * HOST : 0;
      const isLast = end === words.length || (matches[order - 1]?.end === start && share === 1);
      for (const goods of meanings) {
        const plain = goods.vague ? (isLast && (goods.holds || words.length <= 3) ? VAGUE_HEAD : VAGUE) : 1;
        // The word just before "for" or "with" is the product, however vague.
        const standing = Math.max(end === aside && aside < words.length ? HEAD : plain, goods.pictures ? PICTURES : 0);
        const isAside = share <= MODIFIER;
        const own = (strength * (isAside ? Math.min(1, standing) : standing)) / meanings.length;
        mentions.push({ phrase, goods, weight: own, hostWeight, isAside, role, clause, start, end });
      }
    });
    if (since !== undefined) since += words.length;
  }
  return mentions;
}

/** Moves most of a broad noun's weight to the compound that ends in it. */
function deferring(mention: Mention, all: Mention[]): Mention[] {
  const compound = all.find(
    ({ phrase, isAside, goods, weight }) =>
      phrase.endsWith(` ${mention.phrase}`) &&
      !isAside &&
      goods.places !== mention.goods.places &&
      weight > mention.weight / 4,
  );
  if (!compound || mention.isAside) return [mention];
  return [
    { ...mention, weight: mention.weight * (1 - DEFERS) },
    { ...compound, weight: mention.weight * DEFERS, hostWeight: 0 },
  ];
}

/** The goods that a listing names, the likeliest to be the product first. */
export function readMentions(passages: Passage[]): Mention[] {
  const all = passages
    .flatMap(mentionsIn)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MAX_MENTIONS);
  const inTitle = all.filter(({ role }) => role === "title");
  const isNamed = all.some(({ role, goods, isAside }) => role !== "category" && !goods.vague && !isAside);
  const shareOf = ({ role, goods }: Mention): number => {
    if (role === "title") return 1;
    const same = inTitle.filter((each) => each.goods.places === goods.places);
    if (same.length > 0) return same.every((each) => each.isAside) ? FILED_UNDER_HOST : 1;
    return role === "category" && goods.vague && isNamed ? SHELF : 1;
  };
  return all
    .flatMap((each) => deferring({ ...each, weight: each.weight * shareOf(each) }, all))
    .sort((a, b) => b.weight - a.weight);
}

/** The mention of the goods that the listing as a whole speaks most for. */
export function chiefMention(mentions: Mention[]): Mention | undefined {
  const support = ({ goods }: Mention): number =>
    mentions.reduce((total, each) => total + (each.goods.places === goods.places ? each.weight : 0), 0);
  return mentions.reduce<Mention | undefined>(
    (best, each) => (best && support(best) >= support(each) ? best : each),
    undefined,
  );
}
