import { z } from "zod";
import { type Found, type Hint, type RecordKind, STORE_ERROR } from "../platform.ts";
import type { GraphqlError } from "./api.ts";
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

/** Sorts what was read into its records and its faults. */
export function sorted<Item extends { id: string }>(
  read: (Item | Fault)[],
): Required<Pick<Found<Item>, "records" | "faults">> {
  return {
    records: read.filter((each): each is Item => "id" in each),
    faults: read.filter((each): each is Fault => "ref" in each),
  };
}

/** What failed in a list is asked for by itself at once, and does not wait for the next poll. */
export function secondChances(kind: RecordKind, { faults = [] }: Found<unknown>): Hint[] {
  return faults.filter(({ reason }) => reason === STORE_ERROR).map(({ ref }) => ({ kind, ref }));
}
