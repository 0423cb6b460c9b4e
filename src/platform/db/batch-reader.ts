import { brokeOff } from "./errors.ts";

const READ_BYTES = 128 * 1024;
// Up to this, an answer is parsed whole, which is quicker.
const WHOLE_CHARACTERS = 2_000_000;
// {"results": [{"rows": [[…], …], "fields": [{…}, …]}]}
const ITEM_DEPTH = 5;
const [QUOTE, BACKSLASH, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [34, 92, 91, 93, 123, 125];

interface BatchAnswer {
  results: Record<string, unknown>[];
}

/** Parses Neon's answer to a batch a row at a time, so that its text is never held beside its rows. */
export class BatchParser {
  private readonly items: unknown[] = [];
  /** The answer so far, with each row and field replaced by its index. */
  private readonly outline: (string | number)[] = [];
  private item = "";
  private depth = 0;
  private inString = false;
  private escaped = false;

  write(text: string): void {
    let { depth, inString, escaped } = this;
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (escaped) escaped = false;
      else if (code === QUOTE) inString = !inString;
      else if (inString) escaped = code === BACKSLASH;
      else if ((code === OPEN_ARRAY || code === OPEN_OBJECT) && ++depth === ITEM_DEPTH) {
        this.outline.push(text.slice(from, at));
        from = at;
      } else if ((code === CLOSE_ARRAY || code === CLOSE_OBJECT) && depth-- === ITEM_DEPTH) {
        this.outline.push(this.items.push(JSON.parse(this.item + text.slice(from, at + 1))) - 1);
        this.item = "";
        from = at + 1;
      }
    }
    if (depth >= ITEM_DEPTH) this.item += text.slice(from);
    else this.outline.push(text.slice(from));
    Object.assign(this, { depth, inString, escaped });
  }

  end(): BatchAnswer {
    const answer: BatchAnswer = JSON.parse(this.outline.join(""));
    for (const result of answer.results) {
      for (const [name, list] of Object.entries(result))
        if (Array.isArray(list)) result[name] = list.map((index) => this.items[index]);
    }
    return answer;
  }
}

async function* textOf(body: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const reader = body.getReader({ mode: "byob" });
  const decoder = new TextDecoder();
  try {
    for (let buffer = new ArrayBuffer(READ_BYTES); ; ) {
      const { done, value } = await reader.readAtLeast(READ_BYTES, new Uint8Array(buffer));
      if (value) yield decoder.decode(value, { stream: true });
      if (done) return;
      buffer = value.buffer as ArrayBuffer;
    }
  } catch (error) {
    throw brokeOff(error);
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** `onStart` gets the answer's first text, and no more is read until it has ended. */
export async function readBatch(
  body: ReadableStream<Uint8Array>,
  onStart: (text: string) => Promise<void>,
): Promise<BatchAnswer> {
  let parser: BatchParser | undefined;
  let held = "";
  for await (const text of textOf(body)) {
    if (!parser && held === "") await onStart(text);
    held += text;
    if (!parser && held.length <= WHOLE_CHARACTERS) continue;
    parser ??= new BatchParser();
    parser.write(held);
    held = "";
  }
  return parser ? parser.end() : JSON.parse(held);
}
