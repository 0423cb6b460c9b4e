import { fillAccess } from "./access.ts";
import { leaveExports } from "./exports.ts";
import { fillModules, fillReleaseRecords } from "./modules.ts";
import { recordReads } from "./reads.ts";
import { leaveIdempotencyRecords } from "./requests.ts";
import { tasksFinish, unfinishedTasks } from "./tasks.ts";
import { leaveJobs } from "./uploads.ts";
import { leaveWebhooks } from "./webhooks.ts";

async function emptyTables(stack) {
  const tables = await stack.sql("select tablename from pg_tables where schemaname = 'public'");
  const checks = tables.map(
    ({ tablename }) => `select '${tablename}' as name where not exists (select from "${tablename}")`,
  );
  return (await stack.sql(checks.join(" union all "))).map(({ name }) => name);
}

/** Uses a running release as its users would, leaves work unfinished, and records what it then answers. */
export async function fill(stack, release, { resend, receiver }) {
  const [records, modules, access] = await Promise.all([
    fillReleaseRecords(stack, release),
    fillModules(stack, receiver),
    fillAccess(stack, resend),
  ]);
  await tasksFinish(stack);

  await stack.restartWorker({ ...release.build, consumeQueues: false });
  const shipping = await leaveExports(stack, resend);
  const importing = await leaveJobs(stack);
  const webhooks = await leaveWebhooks(stack, receiver);
  const idempotency = await leaveIdempotencyRecords(stack);

  const accounts = { records, modules, access, shipping, importing, webhooks, idempotency };
  for (const account of Object.values(accounts)) account.reads = await recordReads(stack.openapi, account);
  const operatorReads = await recordReads(stack.openapi, { api: stack.admin, lists: /^\/api\/admin/ });
  return {
    ...accounts,
    document: stack.openapi,
    reads: [...Object.values(accounts).flatMap(({ reads }) => reads), ...operatorReads],
    tasks: await unfinishedTasks(stack),
    emptyTables: await emptyTables(stack),
  };
}
