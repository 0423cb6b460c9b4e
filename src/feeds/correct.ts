import { z } from "@hono/zod-openapi";
import { and, count, type SQL, sql } from "drizzle-orm";
import { wellFormedHsCode } from "../classification/schemas.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { jsonb, textArray } from "../platform/db/sql.ts";
import { defineRoute } from "../platform/http/route.ts";
import { found, invalidField } from "../values/errors.ts";
import { country, list, text, uniqueBy } from "../values/fields.ts";
import { changeSession, keyedInSession, ofSession, type SessionRef, selectFeed } from "./queries.ts";
import { sessionParams, sessionResponse, TAG } from "./schemas.ts";
import { closedFault, presentFeed, refuse, tallyWithout } from "./session.ts";
import { feedIssues, feedSkus } from "./tables.ts";

const correction = z.object({
  skuKey: text(100),
  productName: text(300).optional(),
  originCountry: country.optional(),
  destinationCountry: country.optional(),
  providedHs: wellFormedHsCode.nullish().openapi({ description: "Null drops the file's code." }),
  excluded: z.boolean().optional().openapi({ description: "Takes the SKU, or the row, out of the feed for good." }),
});

type Correction = z.output<typeof correction>;

/** The field whose issues each part of a correction settles. */
const SETTLES = {
  productName: "name",
  originCountry: "countryOfOrigin",
  destinationCountry: "destinationCountry",
  providedHs: "hsCode",
} as const;

function correctedFields(item: Correction): string[] {
  return Object.entries(SETTLES).flatMap(([part, field]) =>
    item[part as keyof Correction] === undefined ? [] : field,
  );
}

/** A query for the keys of what leaves the feed. */
function excludedKeys({ accountId, id }: SessionRef, items: Correction[], allBlocked: boolean, isSettled: SQL): SQL {
  return sql`(select unnest(${textArray(items.filter((item) => item.excluded).map((item) => item.skuKey))})
    union select sku_key from feed_issues
    where ${allBlocked}::boolean and account_id = ${accountId} and session_id = ${id} and is_blocking and not ${isSettled})`;
}

function updateSkus(db: Database, ref: SessionRef, items: Correction[]): Statement {
  const changes = Object.fromEntries(
    items.map(({ skuKey, productName: name, originCountry, destinationCountry, providedHs: hsCode }) => [
      skuKey,
      {
        details: { hsCode, countryOfOrigin: originCountry },
        item: { name, hsCode, originCountry, destinationCountry },
      },
    ]),
  );
  return db.execute(sql`
    update feed_skus set (name, item, details) = (
      select coalesce(given.item ->> 'name', feed_skus.name), feed_skus.item || given.item,
        jsonb_strip_nulls(feed_skus.details || given.details)
      from jsonb_to_record(${jsonb(changes)} -> feed_skus.sku) as given (details jsonb, item jsonb))
    where ${keyedInSession(feedSkus, ref, feedSkus.sku, Object.keys(changes))}`);
}

export const correctFeed = defineRoute({
  id: "correctTradeFeed",
  method: "post",
  path: "/api/trade/feeds/{sessionId}/corrections",
  tag: TAG,
  summary: "Correct or exclude a feed's SKUs",
  description:
    "Correcting a field resolves its issues. If the feed was already reviewed, preview and review it again before you apply it.",
  access: "trade:write",
  params: sessionParams,
  body: z
    .object({
      items: list(correction, 0, 1000).superRefine(uniqueBy<Correction>("skuKey")).optional(),
      excludeBlocked: z.boolean().optional().openapi({ description: "Excludes all that still has a blocking issue." }),
    })
    .refine((body) => body.items?.length || body.excludeBlocked, "Send items, or excludeBlocked."),
  example: { items: [{ skuKey: "TEE-001", originCountry: "VN" }] },
  response: sessionResponse,
  async handle({ db, load, account, params, body: { items = [], excludeBlocked = false } }) {
    const ref = { accountId: account.id, id: params.sessionId };
    const { skuKey, isBlocking, acknowledgedAt } = feedIssues;
    const settled = items.flatMap((item) => correctedFields(item).map((field) => `${field} ${item.skuKey}`));
    const isSettled = sql`coalesce(field || ' ' || sku_key = any(${textArray(settled)}), false)`;
    const excluded = excludedKeys(ref, items, excludeBlocked, isSettled);
    const goneSkus = keyedInSession(feedSkus, ref, feedSkus.sku, sql`array${excluded}`);
    const goneIssues = and(ofSession(feedIssues, ref), sql`(${isSettled} or ${skuKey} in ${excluded})`);
    const keys = textArray(items.map((item) => item.skuKey));
    const [feeds, skus, withIssues, [goneTallies]] = await load([
      selectFeed(db, ref),
      db
        .select({ key: feedSkus.sku })
        .from(feedSkus)
        .where(keyedInSession(feedSkus, ref, feedSkus.sku, keys)),
      db
        .select({ key: skuKey })
        .from(feedIssues)
        .where(keyedInSession(feedIssues, ref, skuKey, keys)),
      db
        .select({
          skuCount: db.$count(feedSkus, goneSkus),
          issueCount: count(),
          blockingCount: count(sql`nullif(${isBlocking}, false)`),
          unacknowledgedCount: count(sql`nullif(not ${isBlocking} and ${acknowledgedAt} is null, false)`),
        })
        .from(feedIssues)
        .where(goneIssues),
    ]);
    const feed = found(feeds, "Feed session");
    refuse(closedFault(feed.session));
    const [correctable, blamed] = [skus, withIssues].map((rows) => new Set(rows.map(({ key }) => key)));
    items.forEach((item, index) => {
      if (correctable?.has(item.skuKey) || (item.excluded && blamed?.has(item.skuKey))) return;
      throw invalidField(
        `items.${index}.skuKey`,
        `The feed has no SKU "${item.skuKey}". A row without one can only be excluded.`,
      );
    });
    const tallies = tallyWithout(feed.session, { ...goneTallies });
    const { session, write } = changeSession(db, feed.session, { ...tallies, revision: feed.session.revision + 1 });
    // The SKUs go before the issues, by which the blocked ones are found.
    const removals = [db.delete(feedSkus).where(goneSkus), db.delete(feedIssues).where(goneIssues)];
    return { body: presentFeed({ ...feed, session }), writes: [write, updateSkus(db, ref, items), ...removals] };
  },
});
