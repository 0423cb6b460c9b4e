import { Buffer } from "node:buffer";
import type { AppError } from "../../values/errors.ts";
import { unreadableFile } from "./faults.ts";

/** By its byte-order mark or, without one, by the zero bytes that Latin text has in every other place. */
export function utf16Of(start: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [a, b, c, d] = start;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

const NOTHING = new Uint8Array();
const WESTERN = "windows-1252";
// Any bytes pass for Windows-1252. These do not occur in its languages: a word of accented letters only, bytes that
// it leaves unassigned, and UTF-8's spelling of é and of quotation marks.
const NOT_WESTERN = /[À-ÿ]{4}|[¡-ÿ]{6}|[\x81\x8d\x8f\x90\x9d]|(ƒ.){3}|Ã[¡-¿]|â€/;

function unknownEncoding(): AppError {
  return unreadableFile(
    "The file's encoding is not UTF-8, UTF-16 or Windows-1252, or it changes midway. Save it again as CSV UTF-8.",
  );
}

/** Whether the first character that is not ASCII is sound UTF-8. */
function startsAsUtf8(bytes: Buffer): boolean {
  return /\P{ASCII}/u.exec(bytes.toString())?.[0] !== "\uFFFD";
}

/** Decodes a file piece by piece. UTF-8 and Windows-1252 agree on ASCII, so the first other byte decides. */
export class FileDecoder {
  encoding: string;
  private decoder: TextDecoder;
  /** While all was ASCII: the start of a character that the last piece cut off. */
  private undecided: Uint8Array | undefined;
  /** The end of the text so far, where a sign of another encoding may have begun. */
  private tail = "";

  constructor(start: Uint8Array) {
    const utf16 = utf16Of(start);
    this.encoding = utf16 ?? "utf-8";
    this.undecided = utf16 ? undefined : NOTHING;
    this.decoder = new TextDecoder(this.encoding, { fatal: true, ignoreBOM: true });
  }

  /** Call it without a piece at the end of the file. */
  decode(piece?: Uint8Array): string {
    const text = this.decodeOrSwitch(piece ?? NOTHING, piece !== undefined);
    if (this.encoding !== WESTERN) return text;
    const seen = this.tail + text;
    if (NOT_WESTERN.test(seen)) throw unknownEncoding();
    this.tail = seen.slice(-5);
    return text;
  }

  private decodeOrSwitch(piece: Uint8Array, stream: boolean): string {
    const pending = this.undecided && Buffer.concat([this.undecided, piece]);
    try {
      const text = this.decoder.decode(piece, { stream });
      this.undecided = pending && !/\P{ASCII}/u.test(text) ? pending.subarray(text.length) : undefined;
      return text;
    } catch {
      if (!pending || startsAsUtf8(pending)) throw unknownEncoding();
      this.encoding = WESTERN;
      this.undecided = undefined;
      this.decoder = new TextDecoder(WESTERN);
      return this.decoder.decode(pending, { stream });
    }
  }
}
