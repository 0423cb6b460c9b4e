import { randomInt } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, createServer, type Server } from "node:net";

export const LOOPBACK = "127.0.0.1";

/** Listens on loopback and gives the port. Port 0 takes any free one. */
export async function listen(server: Server, port = 0): Promise<number> {
  await once(server.listen(port, LOOPBACK), "listening");
  return (server.address() as AddressInfo).port;
}

/** Tries a port and frees it again. It throws if the port is taken. */
export async function probePort(port: number): Promise<number> {
  const server = createServer();
  const taken = await listen(server, port);
  await once(server.close(), "close");
  return taken;
}

// Below the range that the system gives to connections and to port 0, where a port can be gone before we use it.
const SPARE_PORTS = { from: 20_000, to: 32_000 };
const SPARE_PORT_TRIES = 50;

/** A free port for a program that is about to start. */
export async function sparePort(): Promise<number> {
  for (let tries = 1; ; tries++) {
    try {
      return await probePort(randomInt(SPARE_PORTS.from, SPARE_PORTS.to));
    } catch (error) {
      if (tries === SPARE_PORT_TRIES) throw error;
    }
  }
}
