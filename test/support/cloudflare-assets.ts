import { randomUUID } from "node:crypto";

const MAX_FILE_BYTES = 25 * 1024 * 1024;
const FILES_PER_BUCKET = 5;

/** The parts of a multipart body, by name. */
export function partsOf({ headers, text }) {
  const boundary = headers["content-type"].match(/boundary=(.+)/)[1];
  const parts = text.split(`--${boundary}`).slice(1, -1);
  return new Map(
    parts.map((part) => {
      const [head] = part.split("\r\n\r\n", 1);
      const type = head.match(/Content-Type: (.+)/i)?.[1];
      return [head.match(/ name="([^"]*)"/)[1], { type, text: part.slice(head.length + 4, -2) }];
    }),
  );
}

const newToken = () => `e30.${btoa(JSON.stringify({ exp: Date.now() / 1000 + 3600 }))}.${randomUUID()}`;

/**
 * Cloudflare's upload of static assets. A session names the files that are missing, its token uploads them, and the
 * last upload earns the token that attaches them to that Worker. Each method gives a result, or throws a refusal's text.
 */
export class AssetStore {
  /** By Worker and hash. */
  #stored = new Map();
  #sessions = new Map();
  #completed = new Map();
  uploads = 0;

  #complete(session) {
    const jwt = newToken();
    this.#completed.set(jwt, session);
    return jwt;
  }

  open(worker, { manifest }) {
    for (const [path, { hash, size }] of Object.entries(manifest)) {
      const isValid = path.startsWith("/") && /^[0-9a-f]{32}$/.test(hash) && size <= MAX_FILE_BYTES;
      if (!isValid) throw new Error(`The manifest's entry for ${path} is invalid.`);
    }
    const hashes = new Set(Object.values(manifest).map(({ hash }) => hash));
    const missing = [...hashes].filter((hash) => !this.#stored.has(`${worker}/${hash}`));
    const session = { worker, manifest, missing: new Set(missing) };
    if (missing.length === 0) return { jwt: this.#complete(session), buckets: [] };
    const jwt = newToken();
    this.#sessions.set(jwt, session);
    return { jwt, buckets: Object.values(Object.groupBy(missing, (_, n) => Math.floor(n / FILES_PER_BUCKET))) };
  }

  upload(request) {
    const session = this.#sessions.get(request.headers.authorization?.replace("Bearer ", ""));
    if (!session) throw new Error("An upload takes its session's token.");
    if (request.searchParams.get("base64") !== "true") throw new Error("An upload must be in base64.");
    for (const [hash, { text }] of partsOf(request)) {
      const bytes = Buffer.from(text, "base64");
      const entry = Object.values(session.manifest).find((each) => each.hash === hash);
      if (entry?.size !== bytes.length) throw new Error(`The file ${hash} is not as the manifest says.`);
      this.#stored.set(`${session.worker}/${hash}`, bytes);
      session.missing.delete(hash);
      this.uploads++;
    }
    return session.missing.size === 0 ? { jwt: this.#complete(session) } : {};
  }

  /** The bytes of each file, by path. */
  attach(worker, jwt) {
    const session = this.#completed.get(jwt);
    if (session?.worker !== worker) throw new Error("The assets' token is not of a finished upload for this Worker.");
    const files = Object.entries(session.manifest);
    return new Map(files.map(([path, { hash }]) => [path, this.#stored.get(`${worker}/${hash}`)]));
  }
}
