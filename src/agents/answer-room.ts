import type { Reservation } from "../platform/memory/budget.ts";
import { weighJson } from "../platform/memory/json-weight.ts";
import { MB } from "../values/bytes.ts";

// Room for the heaviest page of a list, and far more than any model can read.
const MAX_COST = 60 * MB;
const UNWEIGHED_BYTES = 64 * 1024;

const LEFT_OUT = JSON.stringify({
  answerLeftOut: "The call went through, but its answer is too large for MCP. Read the records a page at a time.",
});

/** The memory that the answers to one MCP message may take. */
export class AnswerRoom {
  private spent = 0;

  constructor(private readonly memory: Reservation) {}

  /** A route's JSON, or word that it was left out. It never refuses, since the route may have stored something. */
  async take(response: Response, shorten?: (answer: never) => unknown): Promise<string> {
    const bytes = await response.bytes();
    const weight = bytes.length > UNWEIGHED_BYTES ? weighJson(bytes, MAX_COST).weight : bytes.length;
    // MCP sends an answer both as text and as a value, and the two are written into one string.
    const cost = weight + (shorten ? 2 : 8) * bytes.length;
    if (this.spent + cost > MAX_COST) return LEFT_OUT;
    const whole = new TextDecoder().decode(bytes);
    const text = shorten ? JSON.stringify(shorten(JSON.parse(whole) as never)) : whole;
    this.spent += shorten ? 9 * text.length : cost;
    this.memory.reserveFree(this.spent, "answers");
    return text;
  }
}
