import { z } from "@hono/zod-openapi";
import { selectProducts, withIds } from "../catalog/queries.ts";
import type { ProductDetails } from "../catalog/schemas.ts";
import { textArray } from "../platform/db/sql.ts";
import { defineRoute } from "../platform/http/route.ts";
import { dataNotices, today } from "../tariff/duty/data-notices.ts";
import { type Duty, dutyOn } from "../tariff/duty/duty.ts";
import { type Gap, type Goods, isGap } from "../tariff/duty/goods.ts";
import { rateGoods } from "../tariff/duty/rated.ts";
import { type Tariff, tariffQueries, toTariff } from "../tariff/reference/tariff.ts";
import { lookUp } from "../tariff/requirements.ts";
import { hsCode, list } from "../values/fields.ts";
import { displayCents } from "../values/money.ts";
import { withArticles } from "./named.ts";
import { articleId, MAX_ARTICLES, TAG } from "./schemas.ts";

const articleDuty = z
  .object({
    id: z.string(),
    status: z.enum(["authoritative", "indicative", "base_only", "banned", "unavailable"]).openapi({
      description: "base_only is the schedule's own rate, for an article without an origin.",
    }),
    rate: z.string().nullable().openapi({ description: "All duties together.", example: "26.5% + $0.04 each" }),
    rateWithUsmca: z.string().nullable().openapi({ description: "If it could make a claim that changes the rate." }),
    notes: z.array(z.string()).openapi({ description: "The layers, and what is in doubt." }),
  })
  .openapi("ArticleDuty");

type Rated = Omit<z.output<typeof articleDuty>, "id">;

/** A product has no price, so one unit is rated at this value and at twice it. The difference is the percentage. */
const TRIAL_CENTS = 1_000_000;

function rateOf(tariff: Tariff, goods: Goods, date: string): Gap | (Duty & { rate: string }) {
  const rated = rateGoods(tariff, goods, date);
  const at = (valueCents: number): Duty | Gap =>
    dutyOn(tariff, rated, { valueCents, quantity: 1, weightKg: goods.weightKg || undefined }, date);
  const [once, twice] = [at(TRIAL_CENTS), at(2 * TRIAL_CENTS)];
  if (isGap(once)) return once;
  if (isGap(twice)) return twice;
  const byValue = twice.cents - once.cents;
  const byUnit = once.cents - byValue;
  const parts = [
    byValue > 0 && `${Number(((byValue / TRIAL_CENTS) * 100).toFixed(2))}%`,
    byUnit > 0 && `$${displayCents(byUnit)} each`,
  ];
  const isFree = once.layers.every(({ rate }) => /^(Free|0%)$/.test(rate));
  return { ...once, rate: parts.filter(Boolean).join(" + ") || (isFree ? "Free" : "Under $0.01 each") };
}

/** Its figures are for the trial value, and would mislead. */
const withoutAmounts = (message: string): string => message.replace(/ (The duty is|Its lines pay from) \$.*/, "");

function unrated({ reason, message }: Gap): Rated {
  const status = reason === "import_banned" ? "banned" : "unavailable";
  return { status, rate: null, rateWithUsmca: null, notes: [message] };
}

function baseRate(tariff: Tariff, code: string): Rated {
  const lines = lookUp(tariff, code);
  if (isGap(lines)) return unrated(lines);
  const rates = new Set(lines.map(({ general }) => general));
  const notes = ["This is the base rate alone. The origin decides what is added."];
  return { status: "base_only", rate: rates.size === 1 ? ([...rates][0] ?? null) : null, rateWithUsmca: null, notes };
}

function dutyFor(tariff: Tariff, code: string, details: ProductDetails, date: string): Rated {
  const { countryOfOrigin: origin, usmca, unit, weightKg, section_232: metals, tariffFacts: facts } = details;
  if (!origin) return baseRate(tariff, code);
  const goods = { hsCode: code, origin, usmca: Boolean(usmca), facts, unit, weightKg, metals };
  const duty = rateOf(tariff, goods, date);
  if (isGap(duty)) return unrated(duty);
  const claimed = usmca ? duty : rateOf(tariff, { ...goods, usmca: true }, date);
  const doubts = [...duty.notices, ...dataNotices(tariff, duty.lists, date)].filter(({ indicative }) => indicative);
  return {
    status: doubts.length > 0 ? "indicative" : "authoritative",
    rate: duty.rate,
    rateWithUsmca: !isGap(claimed) && claimed.rate !== duty.rate ? claimed.rate : null,
    notes: [
      ...duty.layers.map(({ name, rate }) => `${name}: ${rate}.`),
      ...doubts.map(({ message }) => withoutAmounts(message)),
    ],
  };
}

export const rateArticles = defineRoute({
  id: "rateArticles",
  method: "post",
  path: "/api/articles/duty",
  tag: TAG,
  summary: "Compare the duty rates that articles would pay under different codes",
  description: "It is today's rate for each article's first variant, with its origin and its claim, and without fees.",
  access: "catalog:read",
  readOnly: true,
  body: z.object({ items: list(z.object({ id: articleId, hsCode }), 1, MAX_ARTICLES) }),
  example: { items: [{ id: "prod_hoodie_001", hsCode: "6110.20.2041" }] },
  response: z.object({ data: z.array(articleDuty) }),
  async handle({ db, load, account, body }) {
    const [stored, ...rows] = await load([
      selectProducts(
        db,
        withIds(
          account.id,
          body.items.map(({ id }) => id),
        ),
      ),
      ...tariffQueries(db, textArray(body.items.map((item) => item.hsCode))),
    ]);
    const [tariff, date] = [toTariff(rows), today()];
    const named = withArticles(body.items, new Map(stored.map(({ id, details }) => [id, details])));
    return {
      body: { data: named.map(([item, details]) => ({ id: item.id, ...dutyFor(tariff, item.hsCode, details, date) })) },
    };
  },
});
