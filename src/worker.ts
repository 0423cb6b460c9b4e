import { app } from "./app.ts";
import type { Bindings } from "./platform/config.ts";
import { runCron } from "./platform/cron.ts";
import { createServer } from "./platform/http/server.ts";
import { consume } from "./platform/outbox/consumer.ts";
import type { OutboxMessage } from "./platform/outbox/dispatch.ts";
import { createServices } from "./platform/services.ts";

export default {
  fetch: createServer(app).fetch,

  queue: (batch, env, execution) =>
    consume(createServices(env, execution, app.listeners, crypto.randomUUID()), app.tasks, batch),

  scheduled: (_controller, env, execution) =>
    runCron(createServices(env, execution, app.listeners, crypto.randomUUID()), app),
} satisfies ExportedHandler<Bindings, OutboxMessage>;
