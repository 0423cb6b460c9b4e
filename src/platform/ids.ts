import { Buffer } from "node:buffer";
import { sha256 } from "./crypto.ts";

const ID_BYTES = 12;

export function randomHex(bytes: number): string {
  return Buffer.from(crypto.getRandomValues(new Uint8Array(bytes))).toString("hex");
}

export function newId(prefix: string): string {
  return `${prefix}_${randomHex(ID_BYTES)}`;
}

/** The same id for the same parts, so that concurrent writers of one record agree on it without asking the database. */
export function derivedId(prefix: string, ...parts: string[]): string {
  return `${prefix}_${sha256(JSON.stringify(parts)).slice(0, ID_BYTES * 2)}`;
}
