import type { VNode } from "preact";
import { useAccount } from "../../app/account.ts";
import { api } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Field, type Option, Select } from "../../ui/fields.tsx";
import { joined, rateSource } from "../../ui/format.ts";
import { Facts } from "../../ui/layout.tsx";
import type { AccountPart } from "./account-parts.tsx";

const CHOICES = ["hold", "ship"] as const;
const OPTIONS: Option[] = [
  ["hold", "Put them on hold"],
  ["ship", "Ship them"],
];

export const ORDER_SETTINGS: AccountPart = {
  fields: ({ exchangeRates, unpaidOrders, fulfilledOrders }) => (
    <>
      <Field
        name="exchangeRates.CAD"
        label="USD for one CAD"
        type="number"
        hint="Such as 0.73. Blank uses the Bank of Canada's rate."
        value={exchangeRates?.CAD}
        wide
      />
      <Select name="unpaidOrders" label="Unpaid orders" options={OPTIONS} value={unpaidOrders} />
      <Select
        name="fulfilledOrders"
        label="Orders fulfilled over three days ago"
        options={OPTIONS}
        value={fulfilledOrders}
      />
    </>
  ),
  read(values, { exchangeRates }) {
    const { CAD: _, ...others } = exchangeRates ?? {};
    const CAD = values.number("exchangeRates.CAD");
    return {
      exchangeRates: CAD === null ? others : { ...others, CAD },
      unpaidOrders: values.chosen("unpaidOrders", CHOICES)[0],
      fulfilledOrders: values.chosen("fulfilledOrders", CHOICES)[0],
    };
  },
};

/** The rates that a new order would get, in words. Undefined while they load. */
export function useRatesText(): string | undefined {
  const { data } = useLoad(() => api.listExchangeRates());
  return (
    data &&
    joined(
      data.data.map(
        (rate) =>
          `${rate.currency} at ${rate.exchangeRate} (${rateSource(rate)}${rate.stale ? ", over a week old" : ""})`,
      ),
    )
  );
}

export function OrderSettings(): VNode {
  const { unpaidOrders, fulfilledOrders } = useAccount();
  const rates = useRatesText();
  const outcome = (choice: typeof unpaidOrders): string => (choice === "ship" ? "Shipped" : "Put on hold");
  return (
    <Facts
      of={{
        "Exchange rates": rates === "" ? "None is known yet" : rates,
        "Unpaid orders": outcome(unpaidOrders),
        "Fulfilled over three days ago": outcome(fulfilledOrders),
      }}
    />
  );
}
