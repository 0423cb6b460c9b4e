import type { Account } from "../platform/auth/admit.ts";
import { type Change, commit } from "../platform/commit.ts";
import type { Database } from "../platform/db/client.ts";
import { defineRoute } from "../platform/http/route.ts";
import { defineTask } from "../platform/outbox/task.ts";
import { AppError, found } from "../values/errors.ts";
import { compileEvidence } from "./evidence/bundle.ts";
import { lookUp, type Source, sourceFor } from "./fmcsa/lookup.ts";
import { policyOf, replaceScreen, selectPolicy, selectScreen } from "./queries.ts";
import { screenRequest } from "./request.ts";
import { newScreen, outcomeEvents, withError, withEvidence } from "./screen.ts";
import { type Screen, screens } from "./tables.ts";
import { presentScreen, screenResponse } from "./view.ts";

// Short, because a dispatcher is polling.
const RETRY_DELAYS = [1, 4];

async function complete(db: Database, source: Source, screen: Screen): Promise<Screen> {
  const [snapshot, [policyRow]] = await Promise.all([
    lookUp(source, screen.request),
    selectPolicy(db, screen.accountId),
  ]);
  return withEvidence(screen, compileEvidence(screen, snapshot, policyOf(policyRow)));
}

function stored(db: Database, screen: Screen): Change {
  return { writes: [db.insert(screens).values(screen)], events: outcomeEvents(screen) };
}

function ended(db: Database, loaded: Screen, screen: Screen): Change {
  return { writes: [replaceScreen(db, loaded, screen)], events: outcomeEvents(screen) };
}

export const runScreen = defineTask<{ screenId: string; mode: Account["mode"] }>({
  kind: "carriers.run-screen",
  lane: "screens",
  retryDelays: RETRY_DELAYS,
  leaseSeconds: 60,
  async run({ db, config, accountId, payload, attempt }) {
    const screen = found(await selectScreen(db, accountId, payload.screenId), "Screen");
    try {
      return ended(db, screen, await complete(db, sourceFor(config, payload.mode), screen));
    } catch (error) {
      if (!(error instanceof AppError) || (error.status === 502 && attempt <= RETRY_DELAYS.length)) throw error;
      return ended(db, screen, withError(screen, error));
    }
  },
  async onFailure({ db, accountId, payload }, reason) {
    const [screen] = await selectScreen(db, accountId, payload.screenId);
    return screen ? ended(db, screen, withError(screen, { code: "INTERNAL_ERROR", message: reason })) : {};
  },
});

export const createScreen = defineRoute({
  id: "createScreen",
  method: "post",
  path: "/api/v1/screen",
  tag: "Carrier screening",
  summary: "Screen a carrier or a freight broker",
  description:
    "Scores the company's FMCSA record under the account's policy. With `async`, answers 202 and a poll_url.",
  access: "screen:write",
  body: screenRequest,
  example: { mc_number: "123456", equipment_type: "dry_van", origin_state: "BC", destination_state: "WA" },
  statuses: [201, 202],
  errors: [404, 502],
  response: screenResponse,
  async handle(context) {
    const { db, config, account, key, body } = context;
    const source = sourceFor(config, account.mode);
    const screen = newScreen(account.id, key.id, body);
    if (body.async) {
      const task = runScreen.with({ screenId: screen.id, mode: account.mode });
      return { status: 202, body: presentScreen(screen), ...stored(db, screen), tasks: [task] };
    }
    try {
      const finished = await complete(db, source, screen);
      return { body: presentScreen(finished), ...stored(db, finished) };
    } catch (error) {
      // Committed without the idempotency record, so that a retry under the same key asks FMCSA again.
      if (error instanceof AppError) await commit(context, account.id, stored(db, withError(screen, error)));
      throw error;
    }
  },
});
