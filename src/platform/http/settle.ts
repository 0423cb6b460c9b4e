import { AppError } from "../../values/errors.ts";
import { commit, mergeChanges } from "../commit.ts";
import { seal, unseal } from "../crypto.ts";
import { isLostRace } from "../db/errors.ts";
import { isDryRun } from "../idempotency/key.ts";
import {
  findRecord,
  type IdempotencySlot,
  largeBodyOf,
  type RecordedAnswer,
  storeRecord,
} from "../idempotency/records.ts";
import { type JsonText, jsonText } from "../json-text.ts";
import type { Route } from "./route.ts";

type Context = Parameters<Route["handle"]>[0];

export interface Answer {
  status: number;
  json: JsonText;
  headers?: Record<string, string>;
  replayed: boolean;
}

/** A request's idempotency key, its payload's hashes, and the record found when it was admitted. */
interface Replay {
  accountId: string;
  slot: IdempotencySlot;
  fingerprints: [string, ...string[]];
  recorded: RecordedAnswer | null;
}

interface Terms {
  accountId: string | null;
  replay?: Replay;
  /** Throws unless the caller is the one whom the handler was given. */
  confirm?: () => Promise<void>;
}

// Each round has a winner, so this many writers to one record can all succeed in turn.
const MAX_ROUNDS = 25;

/** Brings a valid request to its one answer: a replay, or a decision that is committed once. */
export async function settle(route: Route, context: Context, terms: Terms): Promise<Answer | Response> {
  const { replay } = terms;
  const answer = replay?.recorded
    ? await replayed(route, context, replay.recorded, replay)
    : await decide(route, context, terms);
  if (answer instanceof AppError) throw answer;
  if (answer instanceof Response || !route.finish) return answer;
  return { ...answer, json: jsonText(await route.finish(context, JSON.parse(String(answer.json)), answer.replayed)) };
}

async function decide(route: Route, context: Context, terms: Terms): Promise<Answer | Response | AppError> {
  const { accountId, replay } = terms;
  for (let round = 1; round <= MAX_ROUNDS; round++) {
    try {
      return await handleAndCommit(route, context, terms);
    } catch (error) {
      const lostRace = isLostRace(error);
      // What changed the state may have been this very request, sent twice.
      if (replay && accountId && (lostRace || (error instanceof AppError && error.status < 500))) {
        const recorded = await findRecord(context.db, accountId, replay.slot);
        if (recorded) return replayed(route, context, recorded, replay);
      }
      if (!lostRace) throw error;
      await scheduler.wait(Math.random() * 10 * round);
    }
  }
  throw new AppError(409, "CONFLICT", "Other requests kept changing the same record. Nothing was stored; try again.");
}

async function handleAndCommit(
  route: Route,
  context: Context,
  { accountId, replay, confirm }: Terms,
): Promise<Answer | Response | AppError> {
  const reply = await route.handle(context);
  await confirm?.();
  if (reply instanceof Response) return reply;
  if ("error" in reply) {
    await commit(context, accountId, reply);
    return reply.error;
  }
  const status = reply.status ?? route.statuses?.[0] ?? 200;
  const json = jsonText(reply.body ?? null);
  const writes = [];
  // Also when nothing changes, or a late retry could undo what came after it.
  if (replay && accountId && !isDryRun(context.body)) {
    const sealed = route.secretResponse ?? false;
    const body = sealed ? seal(context.config.APP_SECRET, String(json)) : json;
    writes.push(
      storeRecord(context.db, accountId, replay.slot, { fingerprint: replay.fingerprints[0], status, body, sealed }),
    );
  }
  await commit(context, accountId, mergeChanges({ writes }, reply));
  return { status, json, headers: reply.headers, replayed: false };
}

async function replayed(route: Route, context: Context, recorded: RecordedAnswer, replay: Replay): Promise<Answer> {
  const { accountId, slot, fingerprints } = replay;
  const body = (await largeBodyOf(context, accountId, slot, recorded)) ?? recorded.body;
  const json = recorded.sealed ? unseal(context.config.APP_SECRET, String(body)) : body;
  if (json === null) {
    const message =
      "Idempotency-Key was already used, and that answer cannot be read since the operator replaced APP_SECRET. Look up what it made, or use a new key.";
    throw new AppError(409, "IDEMPOTENCY_CONFLICT", message);
  }
  if (fingerprints.includes(recorded.fingerprint)) return { status: recorded.status, json, replayed: true };
  throw new AppError(409, "IDEMPOTENCY_CONFLICT", "Idempotency-Key was already used with a different payload.", {
    details: route.conflictDetails?.(JSON.parse(String(json))),
  });
}
