import { z } from "@hono/zod-openapi";
import { defineRoute } from "../../platform/http/route.ts";
import { found } from "../../values/errors.ts";
import { RATE_SOURCES } from "../schemas.ts";
import { selectKnownRates } from "./queries.ts";
import { rateFor, staleRateMessage } from "./rate.ts";

const rateInForce = z
  .object({
    currency: z.string(),
    exchangeRate: z.number().openapi({ description: "USD for one unit." }),
    rateSource: z.enum(RATE_SOURCES).nullable(),
    rateDate: z.string().optional(),
    stale: z.boolean().openapi({ description: "The Bank of Canada's rate is more than a week old." }),
  })
  .openapi("ExchangeRate");

export const listExchangeRates = defineRoute({
  id: "listExchangeRates",
  method: "get",
  path: "/api/exchange-rates",
  tag: "Orders",
  summary: "List the exchange rates that a new order would get",
  description:
    "These are the rates that the account has set. For CAD, the Bank of Canada's rate is used unless the account has its own.",
  access: "orders:read",
  response: z.object({ data: z.array(rateInForce) }),
  async handle({ db, account }) {
    const { known } = found((await selectKnownRates(db, account.id)).rows, "Account");
    const data = Object.keys({ ...known.account, ...known.bank })
      .sort()
      .map((currency) => rateFor({ currency }, known))
      .flatMap((rate) => ("refusal" in rate ? [] : { ...rate, stale: Boolean(staleRateMessage(rate, new Date())) }));
    return { body: { data } };
  },
});
