import { once } from "node:events";
import { type AddressInfo, createServer, type Server } from "node:net";

export const LOOPBACK = "127.0.0.1";

/** Listens on loopback and gives the port. Port 0 takes any free one. */
export async function listen(server: Server, port = 0): Promise<number> {
  await once(server.listen(port, LOOPBACK), "listening");
  return (server.address() as AddressInfo).port;
}

/** Tries a port and frees it again. It throws if the port is taken. */
export async function probePort(port = 0): Promise<number> {
  const server = createServer();
  const taken = await listen(server, port);
  await once(server.close(), "close");
  return taken;
}
