import { Buffer } from "node:buffer";
import { z } from "@hono/zod-openapi";
import { readCountry, readMetalCountry } from "./countries.ts";
import { readHsCode } from "./hs-code.ts";
import { impatientArray } from "./impatient-array.ts";

/** Trimmed text that is not empty. */
export function text(maxLength: number): z.ZodString {
  return z.string().trim().min(1).max(maxLength);
}

/** A form field or query parameter with a few fixed values, in any case. */
export function choice<const Values extends readonly [string, ...string[]]>(values: Values): z.ZodType<Values[number]> {
  const canonical = (input: unknown): unknown =>
    values.find((value) => typeof input === "string" && value.toLowerCase() === input.toLowerCase()) ?? input;
  return z.preprocess(canonical, z.enum(values));
}

/** A query parameter. Python's clients write `True`. */
export const queryFlag = choice(["true", "false"]);

/** An optional field that may be cleared: other systems send `""` where they mean null. */
export function clearable<Schema extends z.ZodType>(schema: Schema): z.ZodOptional<z.ZodType<z.output<Schema> | null>> {
  const blankToNull = (value: unknown): unknown => (typeof value === "string" && value.trim() === "" ? null : value);
  return z.preprocess(blankToNull, schema.nullable()).optional();
}

/** An optional field that counts as left out when it cannot be read. `unreadFields` finds those, to report them. */
export function lenient<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodOptional<z.ZodType<z.output<Schema> | undefined>> {
  return z.preprocess((value) => (schema.safeParse(value).success ? value : undefined), schema.optional()).optional();
}

/** An array that is refused at once if it is too long, and whose check ends when enough faults are found. */
export function list<Item extends z.ZodType>(item: Item, min: number, max: number): z.ZodType<z.output<Item>[]> {
  return z.preprocess((input, context) => {
    if (Array.isArray(input) && input.length > max) {
      const message = `At most ${max} items are allowed; got ${input.length}.`;
      context.addIssue({ code: "too_big", origin: "array", maximum: max, message });
    }
    return input;
  }, impatientArray(item).min(min).max(max));
}

/** A refinement for arrays: no two items may share a value of `key`, unless they differ in `within`. */
export function uniqueBy<Item>(
  key: keyof Item & string,
  within?: keyof Item,
): (items: Item[], context: z.RefinementCtx) => void {
  return (items, context) => {
    const firstSeen = new Map<unknown, number>();
    items.forEach((item, index) => {
      const value = item[key];
      if (value === undefined || value === null) return;
      const identity = within && item[within] ? `${item[within]}\0${value}` : value;
      const first = firstSeen.get(identity);
      if (first === undefined) firstSeen.set(identity, index);
      else context.addIssue({ code: "custom", path: [index, key], message: `"${value}" repeats item ${first}.` });
    });
  };
}

/** Text that `read` turns into its standard form, or refuses by name. */
function typed(read: (text: string) => string | undefined, expected: string): z.ZodType<string, string> {
  return z
    .string()
    .max(100)
    .transform((input, context) => {
      const value = read(input);
      if (value === undefined) context.addIssue({ code: "custom", message: `"${input}" is not ${expected}.` });
      return value ?? z.NEVER;
    });
}

export const country = typed(readCountry, "a country; use its two-letter ISO code").openapi({ example: "US" });

/** Where a metal was melted or smelted. An entry may also say UN (unknown) or OTH (other). */
export const metalCountry = typed(readMetalCountry, "a country, UN or OTH").openapi({ example: "CA" });

export const hsCode = typed(readHsCode, "a tariff code; use digits, such as 6109.10.0012").openapi({
  example: "6109.10.0012",
});

export const currency = z
  .string()
  .trim()
  .toUpperCase()
  .regex(/^[A-Z]{3}$/, "Use a three-letter code, such as CAD.")
  .openapi({ example: "CAD" });

export const exchangeRate = z.number().min(0.000001).max(1000).openapi({ example: 0.73 });

export const email = z.string().trim().max(254).check(z.email()).openapi({ example: "entries@broker.example" });

/** A reference to a record. */
export const recordId = text(100);

/** An id that the caller chooses. It goes into paths, so its alphabet is narrow. */
export const chosenId = z
  .string()
  .regex(/^[A-Za-z0-9][\w.:-]{0,99}$/, "Use up to 100 letters, digits, _ . : and -, starting with a letter or digit.");

export const idParams = z.object({ id: recordId });

/** The route helper compares this with the key's account. */
export const accountId = recordId.openapi({ description: "Must be the account of the API key.", example: "acc_123" });

export const idempotencyKey = z
  .string()
  .optional()
  .openapi({ description: "Used when there is no Idempotency-Key header." });

export const timestamp = z.iso.datetime().openapi({ example: "2026-12-18T16:10:00.000Z" });

export const address = z
  .object({
    street: text(200),
    city: text(100),
    region: clearable(text(100)),
    postalCode: clearable(text(20)),
    country,
  })
  .openapi("Address");

export type Address = z.output<typeof address>;

const METADATA_BYTES = 16 * 1024;
const METADATA_LEVELS = 16;

function levels(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  return 1 + Object.values(value).reduce<number>((deepest, child) => Math.max(deepest, levels(child)), 0);
}

export const metadata = z
  .record(z.string(), z.unknown())
  .refine((value) => Buffer.byteLength(JSON.stringify(value)) <= METADATA_BYTES, "metadata is limited to 16 KB.")
  .refine((value) => levels(value) <= METADATA_LEVELS, `metadata is limited to ${METADATA_LEVELS} levels.`);
