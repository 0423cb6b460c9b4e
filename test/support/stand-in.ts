import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { afterAll, beforeAll } from "vitest";
import { listen } from "../../cli/local/ports.ts";

/**
 * A loopback server in place of an outside service. `handle({method, url, headers, text})` answers
 * `{status, headers, body}`, or "drop" to close the connection without an answer.
 */
export async function startStandIn(handle) {
  const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    const { method, url, headers } = request;
    const text = await buffer(request).then(String, () => undefined);
    const reply = text === undefined ? "drop" : await handle({ method, url, headers, text });
    if (reply === "drop") return request.socket.destroy();
    const raw = typeof reply.body === "string" || reply.body instanceof Uint8Array;
    response.writeHead(reply.status ?? 200, { "content-type": "application/json", ...reply.headers });
    response.end(raw ? reply.body : JSON.stringify(reply.body ?? {}));
  });
  const url = `http://127.0.0.1:${await listen(server)}`;
  return { url, stop: () => server.close().closeAllConnections() };
}

/** A stand-in for one test file. Declare it before the stack that calls it. */
export function useStandIn(handle, standIn = {}) {
  beforeAll(async () => {
    Object.assign(standIn, await startStandIn(handle));
  });
  afterAll(() => standIn.stop());
  return standIn;
}
