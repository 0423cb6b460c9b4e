import { z } from "@hono/zod-openapi";
import { address, clearable, email, list, text } from "../values/fields.ts";

const person = z
  .object({ name: text(200), title: clearable(text(100)), email: clearable(email), phone: clearable(text(40)) })
  .openapi("Person");

const amount = z
  .object({
    name: text(100).openapi({ example: "Freight" }),
    amountUsd: z.number().min(0).max(1_000_000_000),
    includedInPrices: clearable(z.boolean()).openapi({ description: "Whether the lines' prices already reflect it." }),
  })
  .openapi("NamedAmount");

const charge = amount
  .extend({
    kind: clearable(
      z
        .string()
        .trim()
        .toLowerCase()
        .pipe(z.enum(["freight", "insurance", "duty", "brokerage", "other"])),
    ).openapi({
      description:
        "freight, insurance, duty, brokerage or other. International freight, insurance and US duty that the prices include come off the customs value.",
    }),
  })
  .openapi("Charge");

function amounts<Item extends z.ZodType>(item: Item, what: string): z.ZodOptional<z.ZodType<z.output<Item>[] | null>> {
  return clearable(list(item, 0, 20)).openapi({ description: `${what} An empty list declares that there are none.` });
}

/** What 19 CFR 141.86 asks beyond the goods. An account keeps defaults, and a plan can replace each. */
export const invoiceTerms = z.object({
  portOfEntry: clearable(text(100)).openapi({ example: "3004 Blaine, WA" }),
  incoterm: clearable(text(100)).openapi({ description: "The terms of sale.", example: "DDP" }),
  paymentTerms: clearable(text(200)).openapi({ example: "Prepaid by card" }),
  placeOfSale: clearable(text(200)),
  charges: amounts(charge, "Freight, insurance, commission and packing."),
  discounts: amounts(amount, "Discounts from the list price."),
  rebates: amounts(amount, "Rebates, drawbacks and bounties on export."),
  assists: amounts(amount, "Moulds, tools and engineering supplied outside the price."),
  signer: clearable(person).openapi({ description: "The exporter's employee who knows the transaction." }),
});

export const usmcaCertifier = z
  .object({
    ...person.shape,
    role: z
      .string()
      .trim()
      .toUpperCase()
      .pipe(z.enum(["EXPORTER", "PRODUCER", "IMPORTER"]))
      .default("EXPORTER")
      .openapi({ description: "EXPORTER, PRODUCER or IMPORTER." }),
    address: clearable(address).openapi({ description: "Null means the exporter's or the importer's, by role." }),
    signsElectronically: clearable(z.boolean()).openapi({
      description:
        "True if the certifier has authorised their name as the signature. Otherwise the line is left blank.",
    }),
  })
  .openapi("UsmcaCertifier");

export type Person = z.output<typeof person>;
export type NamedAmount = z.output<typeof amount>;
export type UsmcaCertifier = z.output<typeof usmcaCertifier>;
export type Charge = z.output<typeof charge>;
