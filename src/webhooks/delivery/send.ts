import { and, eq, sql } from "drizzle-orm";
import type { Statement } from "../../platform/db/client.ts";
import { Diversion, defineTask, type TaskContext, TaskFailure } from "../../platform/outbox/task.ts";
import { isDelivery, isEndpoint, selectDelivery } from "../queries.ts";
import { type Delivery, deliveries, type Endpoint, endpoints } from "../tables.ts";
import { refusalToSend } from "../target.ts";
import { post, TIMEOUT_SECONDS } from "./post.ts";
import { hasSlowReceiver, noteIfSlow, SLOW_LANE } from "./slow-lane.ts";

export type Round = { deliveryId: string; round: number };

const MINUTE = 60;
const HOUR = 3600;

/** Quick at first, for a receiver that is restarting; two days in all, for one that is down over a weekend. */
const RETRY_DELAYS = [
  1,
  3,
  10,
  30,
  2 * MINUTE,
  10 * MINUTE,
  30 * MINUTE,
  ...[1, 3, 6, 12, 12, 16].map((n) => n * HOUR),
];
/** Spreads out the retries of events that failed together. */
const JITTER = 0.1;
const KEPT_ATTEMPTS = 50;
const GONE = 410;

function record({ db, accountId, payload }: TaskContext<Round>, changes: Partial<Delivery>): Statement {
  return db
    .update(deliveries)
    .set(changes)
    .where(and(isDelivery(accountId, payload.deliveryId), eq(deliveries.round, payload.round)));
}

/** Leaves the endpoint alone if its owner has meanwhile given it another URL. */
function disable({ db, accountId }: TaskContext<Round>, { id, url }: Endpoint): Statement {
  return db
    .update(endpoints)
    .set({ disabledReason: "Its receiver answered 410 Gone." })
    .where(and(isEndpoint(accountId, id), eq(endpoints.url, url)));
}

async function loadRound({ db, load, lane, accountId, payload }: TaskContext<Round>) {
  const delivery = selectDelivery(db, accountId, payload.deliveryId);
  if (lane === SLOW_LANE) return { row: (await delivery)[0], mustDivert: false };
  const [[row], slow] = await load([delivery, db.execute(sql`select 1 where ${hasSlowReceiver(accountId)}`)]);
  return { row, mustDivert: slow.rows.length > 0 };
}

const failed = (failureReason: string): Partial<Delivery> => ({ status: "failed", failureReason, nextAttemptAt: null });

export const sendWebhook = defineTask<Round>({
  kind: "webhook.send",
  lane: "webhooks",
  retryDelays: RETRY_DELAYS,
  leaseSeconds: 4 * TIMEOUT_SECONDS,

  async run(context) {
    const { db, config, accountId, payload } = context;
    const { row, mustDivert } = await loadRound(context);
    // The endpoint was deleted, or a redelivery has taken over.
    if (row?.delivery.round !== payload.round) return {};
    const { delivery, endpoint } = row;
    const refusal = endpoint.disabledReason
      ? `The endpoint is disabled. ${endpoint.disabledReason}`
      : refusalToSend(endpoint.url, config.WEBHOOKS_ALLOW_LOOPBACK);
    if (refusal) return { writes: [record(context, failed(refusal))] };
    if (mustDivert) throw new Diversion(SLOW_LANE);

    const { attempt, askedToWait = 0 } = await post(config.APP_SECRET, endpoint, delivery);
    const attempts = [...delivery.attempts, attempt].slice(-KEPT_ATTEMPTS);
    const noted = noteIfSlow(db, accountId, attempt);
    if (!attempt.error) {
      return { writes: [record(context, { attempts, status: "succeeded", nextAttemptAt: null }), ...noted] };
    }
    if (attempt.responseStatus === GONE) {
      return {
        writes: [disable(context, endpoint), record(context, { attempts, ...failed(attempt.error) }), ...noted],
      };
    }

    const backoff = (RETRY_DELAYS[context.attempt - 1] ?? 0) * (1 + Math.random() * JITTER);
    const retryAfterSeconds = Math.max(Math.floor(backoff), askedToWait);
    const nextAttemptAt = new Date(Date.now() + retryAfterSeconds * 1000);
    await context.checkpoint({ writes: [record(context, { attempts, nextAttemptAt }), ...noted] });
    throw new TaskFailure(attempt.error, { retryAfterSeconds });
  },

  onFailure: (context, reason) => ({ writes: [record(context, failed(reason))] }),
});
