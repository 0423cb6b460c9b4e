import { z } from "@hono/zod-openapi";
import { rateProblem } from "../values/currency.ts";
import { address, clearable, currency, email, exchangeRate, text } from "../values/fields.ts";
import { bond, importerNumber } from "./importer.ts";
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

const MAX_RATES = 50;

const exchangeRates = z.record(currency, exchangeRate).superRefine((rates, context) => {
  const given = Object.entries(rates);
  if (given.length > MAX_RATES)
    context.addIssue({ code: "custom", message: `At most ${MAX_RATES} rates are allowed.` });
  for (const [code, rate] of given) {
    const message = rateProblem(code, rate);
    if (message) context.addIssue({ code: "custom", path: [code], message });
  }
});

const shipOrHold = z.enum(["ship", "hold"]);

/** How the account's orders are read. None of it reaches a document by itself. */
const orderSettings = z.object({
  exchangeRates: clearable(exchangeRates).openapi({
    description: "USD for one unit, by currency. They replace the Bank of Canada's rate.",
    example: { CAD: 0.73 },
  }),
  unpaidOrders: clearable(shipOrHold).openapi({
    description: "For orders that a store calls unpaid. Null means hold.",
  }),
  fulfilledOrders: clearable(shipOrHold).openapi({
    description: "For orders that a store fulfilled more than three days ago. Null means hold.",
  }),
});

export type OrderSettings = z.output<typeof orderSettings>;

export type HoldPolicy = Record<"unpaidOrders" | "fulfilledOrders", z.output<typeof shipOrHold>>;

export function holdPolicyOf(settings: OrderSettings | undefined): HoldPolicy {
  return { unpaidOrders: settings?.unpaidOrders ?? "hold", fulfilledOrders: settings?.fulfilledOrders ?? "hold" };
}

export const profileFields = z.object({
  exporter: clearable(party).openapi({ description: "Null means the account's name at the warehouse's address." }),
  importerOfRecord: clearable(party).openapi({ description: "Null means the exporter." }),
  importerNumber: clearable(importerNumber).openapi({
    description: "The importer of record's number with CBP.",
    example: "12-345678900",
  }),
  bond: clearable(bond).openapi({ description: "The importer's customs bond, which a formal entry needs." }),
  usConsignee: clearable(party).openapi({ description: "To whom the truck delivers, commonly a US depot." }),
  ...invoiceTerms.shape,
  usmcaCertifier: clearable(usmcaCertifier).openapi({ description: "Without one, no USMCA certification is written." }),
  ...orderSettings.shape,
});

export type Warehouse = z.output<typeof warehouseFields>;
export type Broker = z.output<typeof brokerFields>;
export type Party = z.output<typeof party>;
export type Profile = z.output<typeof profileFields>;

/** Where the broker's words reach the shipper. */
export function shipperAddress(
  profile: Pick<Profile, "signer" | "exporter"> | null,
  warehouse: Warehouse,
): string | undefined {
  return profile?.signer?.email ?? profile?.exporter?.email ?? warehouse.email ?? undefined;
}
