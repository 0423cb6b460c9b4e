import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { packagePath } from "../cli/paths.ts";
import { type Figure, type Section, timesOver } from "./figure.ts";
import { Shipper } from "./shipper.ts";
import { duration, inTurns, timed } from "./timing.ts";

const PRODUCTS = 10_000;
const PER_SYNC = 1000;
const ROUNDS = 9;
// In plans of 1,000 orders by the release. Two of them take about half a second on a slow machine.
const NOTICEABLE = 2;

interface Page {
  data: { id: string; suggestion: { hsCode: string | null; question: { id: string } | null } | null }[];
  nextCursor: string | null;
}

/** The sample shop's listings over and over, without codes. Each is an article of its own, which is the most work. */
function catalog(): object[] {
  const rows = parse<Record<string, string>>(readFileSync(packagePath("test/cases/shop/products_export.csv")), {
    columns: true,
    bom: true,
  });
  const listings = rows.filter(({ Title }) => Title);
  return Array.from({ length: PRODUCTS }, (_, n) => {
    const { Title, Type, "Body (HTML)": body = "" } = listings[n % listings.length] ?? {};
    const description = `${body.replace(/<[^>]*>/g, "")} Designed in our studio, and shipped within two days.`;
    return {
      sku: `ITEM-${n}`,
      name: `${Title} ${n}`,
      category: Type,
      description,
      countryOfOrigin: n % 2 ? "CN" : null,
    };
  });
}

export const workbench: Section = async (rig) => {
  const shipper = await Shipper.open((await rig.stack()).url);
  const items = catalog();
  for (let at = 0; at < PRODUCTS; at += PER_SYNC)
    await shipper.call("/api/products/sync", { items: items.slice(at, at + PER_SYNC) });
  const list = (query: string) => (): Promise<Page> => shipper.call(`/api/articles?${query}`);
  const [{ data, nextCursor }, first] = await timed(list("missing=any"));
  const coded = data.flatMap(({ id, suggestion }) => (suggestion?.hsCode ? { id, hsCode: suggestion.hsCode } : []));
  const requests: Record<string, () => Promise<unknown>> = {
    "open, with 100 suggestions": list("missing=any"),
    "the next page": list(`missing=any&cursor=${nextCursor}`),
    "filter by what is missing": list("missing=countryOfOrigin"),
    search: list("missing=any&q=candle"),
    "the page's duties": () => shipper.call("/api/articles/duty", { items: coded }),
    "an answer": () => shipper.call("/api/articles/answer", { items: [{ id: data[0]?.id, answers: null }] }),
  };
  const release = await Shipper.open((await rig.releaseStack()).url);
  const orderIds = await release.sync(1000);
  const yardstick = (): Promise<string> => release.plan(orderIds);
  const [planMs = 0, ...times] = await inTurns(ROUNDS, [yardstick, ...Object.values(requests)].map(duration));
  const [, accepting] = await timed(() => shipper.call("/api/articles/accept", { items: coded }));
  const figure = (name: string, ms: number, atMost?: number): Figure =>
    timesOver(`Workbench of 10,000 products, against the release's plan of 1,000 orders: ${name}`, ms, planMs, atMost);
  return [
    ...Object.keys(requests).map((name, at) => figure(name, times[at] ?? Number.NaN, NOTICEABLE)),
    figure("accept a page", accepting),
    figure("an isolate's first page", first),
  ];
};
