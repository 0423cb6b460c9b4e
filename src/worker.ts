import { app } from "./app.ts";
import type { Bindings } from "./platform/config.ts";
import { createServer } from "./platform/http/server.ts";
import { consume } from "./platform/outbox/consumer.ts";
import { type OutboxMessage, sweepOutbox } from "./platform/outbox/dispatch.ts";
import { pruneOutbox } from "./platform/outbox/prune.ts";
import { createServices } from "./platform/services.ts";

export default {
  fetch: createServer(app).fetch,

  queue: (batch, env, execution) =>
    consume(createServices(env, execution, app.listeners, crypto.randomUUID()), app.tasks, batch),

  async scheduled(_controller, env, execution) {
    const services = createServices(env, execution, app.listeners, crypto.randomUUID());
    for (const cron of [sweepOutbox, pruneOutbox, ...app.crons]) {
      await cron(services).catch((error: unknown) => services.log.error("cron.failed", error, { cron: cron.name }));
    }
  },
} satisfies ExportedHandler<Bindings, OutboxMessage>;
