import { z } from "@hono/zod-openapi";
import { and, count, isNull, not, sql } from "drizzle-orm";
import { defineRoute } from "../platform/http/route.ts";
import { found, invalidField } from "../values/errors.ts";
import { list, recordId } from "../values/fields.ts";
import { changeSession, keyedInSession, ofSession, selectFeed } from "./queries.ts";
import { sessionParams, sessionResponse, TAG } from "./schemas.ts";
import { closedFault, notAllowed, presentFeed, refuse, tallyWithout } from "./session.ts";
import { feedIssues } from "./tables.ts";

export const acknowledgeIssues = defineRoute({
  id: "acknowledgeTradeFeedIssues",
  method: "post",
  path: "/api/trade/feeds/{sessionId}/issues/acknowledge",
  tag: TAG,
  summary: "Acknowledge a feed's non-blocking issues",
  description: "The feed becomes READY when no issue is open.",
  access: "trade:write",
  params: sessionParams,
  body: z.object({
    issueKeys: list(recordId, 1, 1000).optional().openapi({ description: "Leave it out to acknowledge them all." }),
  }),
  example: {},
  response: sessionResponse,
  async handle({ db, load, account, params, body: { issueKeys } }) {
    const ref = { accountId: account.id, id: params.sessionId };
    const { issueKey, isBlocking, acknowledgedAt } = feedIssues;
    const isNamed = keyedInSession(feedIssues, ref, issueKey, issueKeys ?? []);
    const isOpen = and(issueKeys ? isNamed : ofSession(feedIssues, ref), not(isBlocking), isNull(acknowledgedAt));
    const [feeds, named, [open]] = await load([
      selectFeed(db, ref),
      db.select({ issueKey, isBlocking }).from(feedIssues).where(isNamed),
      db.select({ unacknowledgedCount: count() }).from(feedIssues).where(isOpen),
    ]);
    const feed = found(feeds, "Feed session");
    refuse(closedFault(feed.session));
    const blocks = new Map(named.map((issue) => [issue.issueKey, issue.isBlocking]));
    issueKeys?.forEach((key, index) => {
      if (!blocks.has(key)) throw invalidField(`issueKeys.${index}`, `The feed has no issue "${key}".`);
      if (!blocks.get(key)) return;
      throw notAllowed(feed.session, `Issue ${key} is blocking. Correct or exclude its SKU.`, "BLOCKING_ISSUES");
    });
    const { session, write } = changeSession(db, feed.session, tallyWithout(feed.session, { ...open }));
    const acknowledge = db.update(feedIssues).set({ acknowledgedAt: sql`now()` }).where(isOpen);
    return { body: presentFeed({ ...feed, session }), writes: [write, acknowledge] };
  },
});
