import { z } from "@hono/zod-openapi";
import { clearable, text } from "../values/fields.ts";

// An EIN with or without its suffix, a Social Security number, or a number that CBP assigned.
const IMPORTER_NUMBER = /^(\d{2}-\d{7}(-?[A-Z0-9]{2})?|\d{3}-\d{2}-\d{4}|\d{6}-\d{5})$/;
const WITHOUT_DASHES = /^\d{9}([A-Z0-9]{2})?$/;

export const importerNumber = text(20)
  .toUpperCase()
  .refine(
    (number) => IMPORTER_NUMBER.test(number) || WITHOUT_DASHES.test(number),
    "An importer number is an EIN (12-3456789 or 12-345678900), a Social Security number, or one that CBP assigned (263004-12345).",
  );

/** A tax id counts only with its dashes, since a Canadian business number has nine digits too. */
export function importerNumberIn(taxId: string | null | undefined): string | undefined {
  return taxId && IMPORTER_NUMBER.test(taxId) ? taxId : undefined;
}

export const bond = z
  .object({
    type: z
      .string()
      .trim()
      .toLowerCase()
      .transform((type) => type.replace(/^single([ -]transaction)?$/, "single_transaction"))
      .pipe(z.enum(["continuous", "single_transaction"]))
      .openapi({ description: "continuous or single_transaction.", example: "continuous" }),
    number: clearable(text(20)),
    suretyCode: clearable(text(3).regex(/^\d{3}$/, "A surety's code is three digits.")),
  })
  .openapi("Bond");

export type Bond = z.output<typeof bond>;
