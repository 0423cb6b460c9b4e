import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import type { Answers, Classification, Item } from "../src/classification/schemas.ts";
import { type Figure, medianRatio, type Pair, type Section } from "./figure.ts";
import { peakHeap } from "./heap.ts";
import { AGAINST_RELEASE } from "./release.ts";
import { type BenchStack, type Rig, sharedData } from "./rig.ts";
import { Shipper } from "./shipper.ts";
import { timed } from "./timing.ts";

const QUESTIONS = 2;
const BATCH = 500;
const NEW_ISOLATES = 7;
const WARM_UP_ITEMS = 115;

interface Labelled extends Item {
  hsCode: string;
}

interface Outcome {
  label: string;
  first: Classification;
  /** After a simulated user's answers. */
  last: Classification;
}

function readLabelled(name: string): Labelled[] | undefined {
  const file = sharedData(`classification/${name}`);
  if (!file) return undefined;
  const bytes = readFileSync(file);
  const lines = String(name.endsWith(".gz") ? gunzipSync(bytes) : bytes)
    .trim()
    .split("\n");
  return lines.map((line): Labelled => JSON.parse(line));
}

// The classifier was developed with the other rows in view. Reading these would spoil the figures.
const isEvenLine = (_: Labelled, at: number): boolean => at % 2 === 1;
const hasOddHash = ({ description }: Labelled): boolean =>
  createHash("sha256")
    .update(description ?? "")
    .digest()
    .readUInt8() %
    2 ===
  1;

const wordsOf = ({ name, category, description }: Labelled): Item => ({ name, category, description });

async function classifyAll(shipper: Shipper, items: Item[]): Promise<Classification[]> {
  const classified = [];
  for (let start = 0; start < items.length; start += BATCH) {
    const { results } = await shipper.call<{ results: { classification: Classification }[] }>(
      "/api/trade/classify/batch",
      { items: items.slice(start, start + BATCH) },
    );
    classified.push(...results.map((each) => each.classification));
  }
  return classified;
}

/** The simulated user answers the first question with the option that the label is under, or with "none of these". */
function answerFrom({ questions: [question] }: Classification, label: string): Answers {
  const option = question?.options.find(({ hsPrefixes }) => hsPrefixes.some((prefix) => label.startsWith(prefix)));
  return question ? { [question.id]: option?.id ?? null } : {};
}

async function outcomesOf(shipper: Shipper, listings: Labelled[]): Promise<Outcome[]> {
  const labels = listings.map(({ hsCode }) => hsCode.replace(/\D/g, ""));
  let items = listings.map(wordsOf);
  const first = await classifyAll(shipper, items);
  let last = first;
  for (let round = 0; round < QUESTIONS; round++) {
    const answers = last.map((each, at) => answerFrom(each, labels[at] ?? ""));
    items = items.map((item, at) => ({ ...item, answers: { ...item.answers, ...answers[at] } }));
    last = await classifyAll(shipper, items);
  }
  return first.map((each, at) => ({ label: labels[at] ?? "", first: each, last: last[at] ?? each }));
}

const isRight = ({ first, label }: Outcome): boolean => first.hs6Code === label.slice(0, 6);
const endsRight = ({ last, label }: Outcome): boolean => last.hs6Code === label.slice(0, 6);
const isExact = ({ first, label }: Outcome): boolean => first.hsCode === label;
const isSure = ({ first }: Outcome): boolean => !first.needsReview;

function share(name: string, among: Outcome[], holds: (outcome: Outcome) => boolean, atLeast?: number): Figure {
  const count = among.filter(holds).length;
  return { name, value: (100 * count) / among.length, unit: "%", atLeast, note: `${count} of ${among.length}` };
}

/** The targets are for marketplace listings. The other sets are too terse for them, and show whether it asks or declines. */
function accuracy(set: string, all: Outcome[], hasTargets: boolean): Figure[] {
  const target = (percent: number): number | undefined => (hasTargets ? percent : undefined);
  const sure = all.filter(isSure);
  const hasTenDigits = all.every(({ label }) => label.length === 10);
  return [
    share(`${set}: right at six digits`, all, isRight, target(40)),
    share(`${set}: right after two questions`, all, endsRight, target(70)),
    share(`${set}: get no code`, all, ({ first }) => !first.hsCode),
    share(`${set}: ask no review`, all, isSure, target(10)),
    share("Of those, right at six digits", sure, isRight, target(80)),
    ...(hasTenDigits ? [share(`${set}: right at ten digits`, all, isExact)] : []),
  ];
}

/** A stack, and an account in its database. */
interface Side {
  stack: BenchStack;
  shipper: Shipper;
}

const sideOf = async (stack: BenchStack): Promise<Side> => ({ stack, shipper: await Shipper.open(stack.url) });

const timeOne = async (shipper: Shipper, item: Item): Promise<number> =>
  (await timed(() => shipper.call("/api/trade/classify", item)))[1];

const inWarmIsolate = ({ shipper }: Side, item: Item): Promise<number> => timeOne(shipper, item);

async function speed(rig: Rig, today: Side, items: Item[]): Promise<Figure[]> {
  const release = await sideOf(await rig.releaseStack());
  // The classification is the first request that the isolate sees, so all that it loads on demand is counted.
  const inNewIsolate = ({ stack, shipper }: Side, item: Item): Promise<number> =>
    rig.inNewIsolate(stack, (url) => timeOne(shipper.at(url), item));
  /** Each item goes to both sides in turn. */
  const compare = async (name: string, atMost: number, time: typeof inNewIsolate, some: Item[]): Promise<Figure> => {
    const pairs: Pair[] = [];
    for (const item of some) pairs.push([await time(today, item), await time(release, item)]);
    return medianRatio(`${name}, ${AGAINST_RELEASE}`, pairs, atMost);
  };
  // This also warms both databases, so that the new isolates are all that is cold.
  for (const item of items.slice(-WARM_UP_ITEMS)) for (const side of [today, release]) await inWarmIsolate(side, item);
  return [
    await compare("An isolate's first classification", 0.5, inNewIsolate, items.slice(0, NEW_ISOLATES)),
    // The release reads less of a listing, and asks no questions.
    await compare("One classification in a warm isolate", 1.5, inWarmIsolate, items.slice(0, -WARM_UP_ITEMS)),
  ];
}

/** Accuracy on held-out rows, and speed, with no model. It needs the labelled listings and the schedule in SHARED_DIR. */
export const classification: Section = async (rig) => {
  const listings = readLabelled("hscodecomp-even.jsonl");
  if (!listings) {
    console.error("Classification was not measured: SHARED_DIR does not hold the labelled listings.");
    return [];
  }
  const today = await sideOf(await rig.stack());
  const { shipper } = today;
  const items = listings.map(wordsOf);
  const figures = await speed(rig, today, items);
  figures.push(...accuracy("Marketplace listings", await outcomesOf(shipper, listings.filter(isEvenLine)), true));
  for (const [set, file] of [
    ["Parcel descriptions", "uk-parcel-descriptions.jsonl.gz"],
    ["Subjects of rulings", "cbp-ruling-subjects.jsonl.gz"],
  ] as const) {
    const heldOut = readLabelled(file)?.filter(hasOddHash);
    if (heldOut) figures.push(...accuracy(set, await outcomesOf(shipper, heldOut), false));
  }
  const heap = await peakHeap(rig, "Heap while classifying a batch", async (stack) => {
    await classifyAll(await Shipper.open(stack.url), items);
  });
  return [...figures, heap];
};
