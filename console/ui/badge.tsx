import type { VNode } from "preact";
import { words } from "./format.ts";

const TONES = {
  good: "ready completed approved active succeeded credited delivered cleared sent low live enabled shipped pass released liquidated",
  busy: "executing processing batched queued assigned loaded in_transit disputed submitted carrier_review received filed",
  warn: "review_required on_hold warning pending moderate open stale unscreened sandbox missing flag gap queried",
  bad: "blocked error failed rejected high disqualified do_not_tender fail held refused",
};

/** A status, coloured by what it asks of the reader. */
export function Badge({ value, label }: { value: string; label?: string }): VNode {
  const tone = Object.entries(TONES).find(([, values]) => values.split(" ").includes(value.toLowerCase()))?.[0];
  return <span class={`badge ${tone ?? "plain"}`}>{label ?? words(value)}</span>;
}
