import { z } from "@hono/zod-openapi";
import { address, clearable, email, text } from "../platform/fields.ts";
import { invoiceTerms, usmcaCertifier } from "./terms.ts";

export const warehouseFields = z.object({
  name: text(200),
  address,
  email: clearable(email).openapi({ description: "Told when an export has gone to the broker." }),
});

export const brokerFields = z.object({ name: text(200), email });

export const party = z
  .object({
    name: text(200),
    address,
    taxId: clearable(text(40)).openapi({ description: "Business number, EIN or CBP-assigned importer number." }),
    email: clearable(email),
    phone: clearable(text(40)),
  })
  .openapi("Party");

export const profileFields = z.object({
  exporter: clearable(party).openapi({ description: "Null means the account's name at the warehouse's address." }),
  importerOfRecord: clearable(party).openapi({ description: "Null means the exporter." }),
  ...invoiceTerms.shape,
  usmcaCertifier: clearable(usmcaCertifier).openapi({ description: "Without one, no USMCA certification is written." }),
});

export type Warehouse = z.output<typeof warehouseFields>;
export type Broker = z.output<typeof brokerFields>;
export type Party = z.output<typeof party>;
export type Profile = z.output<typeof profileFields>;
