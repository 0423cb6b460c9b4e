import { app } from "./app.ts";
import type { Bindings } from "./platform/config.ts";
import { once } from "./platform/once.ts";
import type { OutboxMessage } from "./platform/outbox/dispatch.ts";
import { readMarks } from "./platform/rest.ts";
import type { Services } from "./platform/services.ts";

// Every isolate pays for this file's imports, so each kind of event imports what it needs when it comes.
const server = once(() => import("./platform/http/server.ts").then((m) => m.createServer(app)));

async function servicesFor(env: Bindings, execution: ExecutionContext): Promise<Services> {
  const { createServices } = await import("./platform/services.ts");
  return createServices(env, execution, app.listeners, crypto.randomUUID());
}

export default {
  fetch: async (request, env, execution) => (await server()).fetch(request, env, execution),

  async queue(batch, env, execution) {
    const { consume } = await import("./platform/outbox/consumer.ts");
    await consume(await servicesFor(env, execution), app.tasks, batch);
  },

  async scheduled(_controller, env, execution) {
    const marks = await readMarks(env.FILES);
    if (marks.isResting) return;
    const { runCron } = await import("./platform/cron.ts");
    await runCron(await servicesFor(env, execution), app, marks);
  },
} satisfies ExportedHandler<Bindings, OutboxMessage>;
