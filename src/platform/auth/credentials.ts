import { AppError } from "../../values/errors.ts";
import type { Config } from "../config.ts";
import { equalSecrets, sha256 } from "../crypto.ts";
import { once } from "../once.ts";

// Most callers send a key, and need no JWT library.
const tokens = once(() => import("./tokens.ts").then(({ keyIdOfToken }) => ({ keyIdOfToken })));

/** What a request presents as its identity; the database has not yet confirmed it. */
export type Credential = ({ keyHash: string; keyId?: never } | { keyId: string; keyHash?: never }) & {
  /** The account or tenant id that came with a legacy header pair. */
  orgId?: string;
  /** The code of the 401 if there is no such key. RGL8R names it after the header that held it. */
  unknownCode: "INVALID_TOKEN" | "INVALID_API_KEY";
};

export function invalidKey(message = "Invalid API key.", code: Credential["unknownCode"] = "INVALID_TOKEN"): AppError {
  return new AppError(401, code, message);
}

function bearerOf(request: Request): string {
  const bearer = /^Bearer\s+(\S+)\s*$/i.exec(request.headers.get("authorization") ?? "")?.[1];
  if (!bearer) throw invalidKey("Missing API key. Send it as Authorization: Bearer <key>.");
  return bearer;
}

/** A key that came in `x-api-key`. */
export function headerCredential(key: string, orgId?: string): Credential {
  return { keyHash: sha256(key), orgId, unknownCode: "INVALID_API_KEY" };
}

function legacyPairOf({ headers }: Request): Credential | undefined {
  const [key, orgId] = [headers.get("x-api-key"), headers.get("x-org-id")];
  return key && orgId && !headers.has("authorization") ? headerCredential(key, orgId) : undefined;
}

/** A bearer key, a bearer token or, where the deployment allows it, the legacy header pair. */
export async function readCredential(request: Request, config: Config): Promise<Credential> {
  const legacy = config.ALLOW_API_KEY_FALLBACK && legacyPairOf(request);
  if (legacy) return legacy;
  const bearer = bearerOf(request);
  if (/^cl_(test|live)_\w+$/.test(bearer)) return { keyHash: sha256(bearer), unknownCode: "INVALID_TOKEN" };
  return { keyId: await (await tokens()).keyIdOfToken(config, bearer), unknownCode: "INVALID_TOKEN" };
}

export function requireOperator(request: Request, config: Config): void {
  const bearer = bearerOf(request);
  if (!config.ADMIN_TOKEN || !equalSecrets(bearer, config.ADMIN_TOKEN)) {
    throw invalidKey("This route takes the deployment's ADMIN_TOKEN as its bearer token.");
  }
}
