import { Buffer } from "node:buffer";
import { unreadableFile } from "./faults.ts";

/** By its byte-order mark or, without one, by the zero bytes that Latin text has in every other place. */
export function utf16Of(start: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [a, b, c, d] = start;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

const NOTHING = new Uint8Array();

/** Decodes a file piece by piece. UTF-8 and Windows-1252 agree on ASCII, so the first other byte decides. */
export class FileDecoder {
  encoding: string;
  private decoder: TextDecoder;
  private decided: boolean;
  /** While undecided: the start of a character that the last piece cut off. */
  private held: Uint8Array = NOTHING;

  constructor(start: Uint8Array) {
    const utf16 = utf16Of(start);
    this.encoding = utf16 ?? "utf-8";
    this.decided = utf16 !== undefined;
    this.decoder = new TextDecoder(this.encoding, { fatal: true, ignoreBOM: true });
  }

  /** Call it without a piece at the end of the file. */
  decode(piece?: Uint8Array): string {
    const options = { stream: piece !== undefined };
    const pending = this.decided ? undefined : Buffer.concat([this.held, piece ?? NOTHING]);
    try {
      const text = this.decoder.decode(piece ?? NOTHING, options);
      if (pending && /[^\p{ASCII}]/u.test(text)) this.decided = true;
      else if (pending) this.held = pending.subarray(text.length);
      return text;
    } catch {
      if (!pending) {
        throw unreadableFile(
          `The file starts as ${this.encoding.toUpperCase()} but is cut short or holds text in another encoding. Save it again as CSV UTF-8.`,
        );
      }
      this.encoding = "windows-1252";
      this.decided = true;
      this.decoder = new TextDecoder(this.encoding);
      return this.decoder.decode(pending, options);
    }
  }
}
