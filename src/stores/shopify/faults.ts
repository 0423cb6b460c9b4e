import { z } from "zod";
import { type Found, type Hint, type RecordKind, STORE_ERROR } from "../platform.ts";
import type { GraphqlError } from "./api.ts";
import { isMissing, type Node } from "./reader.ts";
import { words } from "./values.ts";

export type Fault = NonNullable<Found<unknown>["faults"]>[number];

const named = z.object({ name: words, sku: words });

function keyOf(node: unknown): string | undefined {
  const { name, sku } = named.safeParse(node).data ?? {};
  return (name ?? sku)?.slice(0, 200).toWellFormed();
}

export function failedToGive(ref: string, node: unknown, error: GraphqlError | undefined): Fault {
  const message = `Shopify could not give this record (${error?.message ?? "it kept changing"}). Each poll asks for it again.`;
  return { ref, key: keyOf(node), reason: STORE_ERROR, message };
}

export function unreadable(ref: string, node: unknown, { issues }: z.ZodError): Fault {
  const message = `Shopify's answer has no usable ${issues[0]?.path.join(".") || "record"}.`;
  return { ref, key: keyOf(node), reason: "UNREADABLE_RECORD", message };
}

/** Reads nodes one after another, and sorts them into records, faults and those that the store does not have. */
export async function readEach<Item extends { id: string }>(
  nodes: Iterable<[ref: string, node: Node]>,
  read: (ref: string, node: Node) => Promise<Item | Fault>,
): Promise<Required<Pick<Found<Item>, "records" | "faults" | "missing">>> {
  const [records, faults, missing]: [Item[], Fault[], string[]] = [[], [], []];
  for (const [ref, node] of nodes) {
    const each = isMissing(node) ? undefined : await read(ref, node);
    if (!each) missing.push(ref);
    else if ("id" in each) records.push(each);
    else faults.push(each);
  }
  return { records, faults, missing };
}

/** What failed in a list is asked for by itself at once, and does not wait for the next poll. */
export function secondChances(kind: RecordKind, { faults = [] }: Found<unknown>): Hint[] {
  return faults.filter(({ reason }) => reason === STORE_ERROR).map(({ ref }) => ({ kind, ref }));
}
