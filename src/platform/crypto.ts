import { Buffer } from "node:buffer";
import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  hash,
  randomBytes,
  timingSafeEqual,
} from "node:crypto";
import canonicalize from "canonicalize";
import { type JsonWriter, jsonPieces } from "./json-text.ts";

export function sha256(data: string | Uint8Array): string {
  return hash("sha256", data);
}

const CANONICAL: JsonWriter = {
  write: (value) => canonicalize(value) ?? "",
  keysOf: (value) => Object.keys(value).sort(),
};

/** SHA-256 of the RFC 8785 form, so the order of keys does not matter. */
export function hashJson(value: unknown): string {
  const digest = createHash("sha256");
  for (const piece of jsonPieces(value, CANONICAL)) digest.update(piece);
  return digest.digest("hex");
}

export function equalSecrets(a: string, b: string): boolean {
  return timingSafeEqual(Buffer.from(sha256(a)), Buffer.from(sha256(b)));
}

/** A separate key for each use of APP_SECRET, so that one kind of signature never passes for another. */
export function deriveKey(appSecret: string, purpose: string): Uint8Array {
  return createHmac("sha256", appSecret).update(purpose).digest();
}

/** A hash that cannot be searched without APP_SECRET, and that matches nothing once that is replaced. */
export function keyedHash(appSecret: string, text: string): string {
  return Buffer.from(deriveKey(appSecret, text)).toString("hex");
}

const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Encrypts a secret that must be read back later. */
export function seal(appSecret: string, text: string): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv("aes-256-gcm", deriveKey(appSecret, "seal"), iv);
  const sealed = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
  return Buffer.concat([iv, cipher.getAuthTag(), sealed]).toString("base64");
}

/** Null if the text was sealed with another APP_SECRET. */
export function unseal(appSecret: string, sealed: string): string | null {
  const bytes = Buffer.from(sealed, "base64");
  const decipher = createDecipheriv("aes-256-gcm", deriveKey(appSecret, "seal"), bytes.subarray(0, IV_BYTES));
  decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
  try {
    return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString("utf8");
  } catch {
    return null;
  }
}
