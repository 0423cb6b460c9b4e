import { readFileSync } from "node:fs";
import type { Classification } from "../src/classification/schemas.ts";
import type { Figure, Section } from "./figure.ts";
import { peakHeap } from "./heap.ts";
import { sharedData } from "./rig.ts";
import { Shipper } from "./shipper.ts";
import { median, timed } from "./timing.ts";

interface LabelledListing {
  name: string;
  category: string;
  hsCode: string;
}

interface Outcome extends Classification {
  label: string;
  milliseconds: number;
}

async function classifyEach(shipper: Shipper, listings: LabelledListing[]): Promise<Outcome[]> {
  const outcomes = [];
  for (const { name, category, hsCode } of listings) {
    const [answer, milliseconds] = await timed(() =>
      shipper.call<{ classification: Classification }>("/api/trade/classify", { name, category }),
    );
    outcomes.push({ ...answer.classification, label: hsCode.replace(/\D/g, ""), milliseconds });
  }
  return outcomes;
}

const isRight = ({ hs6Code, label }: Outcome): boolean => hs6Code === label.slice(0, 6);

const isWithinFive = (outcome: Outcome): boolean =>
  isRight(outcome) ||
  outcome.alternatives.slice(0, 4).some(({ hsCode }) => hsCode.startsWith(outcome.label.slice(0, 6)));

/** The share of `among` for which `holds`. The classifier was diagnosed on the odd lines, so the even ones are the fair test. */
function share(name: string, all: Outcome[], holds: (outcome: Outcome) => boolean, among = all): Figure {
  const count = (group: Outcome[]): string => `${group.filter(holds).length} of ${group.length}`;
  const [odd, even] = [0, 1].map((parity) => count(among.filter((outcome) => all.indexOf(outcome) % 2 === parity)));
  const value = (100 * among.filter(holds).length) / among.length;
  return { name, value, unit: "%", note: `odd lines ${odd}, even lines ${even}` };
}

/** Accuracy and speed with no model, on name and category. It needs the labelled listings and the schedule in SHARED_DIR. */
export const classification: Section = async (rig) => {
  const file = sharedData("classification/hscodecomp-even.jsonl");
  if (!file) {
    console.error("Classification was not measured: SHARED_DIR does not hold the labelled listings.");
    return [];
  }
  const lines = readFileSync(file, "utf8").trim().split("\n");
  const listings = lines.map((line): LabelledListing => JSON.parse(line));
  const all = await classifyEach(await Shipper.open((await rig.stack()).url), listings);
  const sure = all.filter((outcome) => !outcome.needsReview);
  const isExact = ({ hsCode, label }: Outcome): boolean => hsCode === label;
  const times = all.map((outcome) => outcome.milliseconds);
  return [
    { ...share("Classified right at six digits", all, isRight), atLeast: 25 },
    { ...share("Right within the first five", all, isWithinFive), atLeast: 50 },
    share("Right at ten digits", all, isExact),
    share("Results that do not ask for review", all, (outcome) => !outcome.needsReview),
    share("Of those, right at six digits", all, isRight, sure),
    share("Of those, right at ten digits", all, isExact, sure),
    { name: "One classification, median", value: median(times), unit: " ms", atMost: 50, note: "over HTTP" },
    { name: "An isolate's first classification", value: times[0] ?? 0, unit: " ms", note: "builds the index" },
    await peakHeap(rig, "Heap while classifying a batch", async (stack) => {
      const items = listings.map(({ name, category }) => ({ name, category }));
      await (await Shipper.open(stack.url)).call("/api/trade/classify/batch", { items });
    }),
  ];
};
