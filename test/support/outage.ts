import { createServer } from "node:http";
import { LOOPBACK, listen } from "../../cli/local/ports.ts";
import { configSchema } from "../../src/platform/config.ts";

export interface Outage {
  url: string;
  /** The settings that send every outside service here. A model has no address unless it is given one. */
  vars: Record<string, string>;
  stop(): void;
}

/** A loopback stand-in that is always down, for the services that a test or a benchmark has no better one for. */
export async function startOutage(): Promise<Outage> {
  const server = createServer((_request, response) => response.writeHead(503).end());
  const url = `http://${LOOPBACK}:${await listen(server)}`;
  const names = Object.keys(configSchema.shape).filter(
    (name) => name.endsWith("_BASE_URL") && name !== "MODEL_BASE_URL",
  );
  return {
    url,
    vars: Object.fromEntries(names.map((name) => [name, url])),
    stop: () => server.close().closeAllConnections(),
  };
}
