import { date, doublePrecision, integer, pgTable, text } from "drizzle-orm/pg-core";
import { instant } from "../../platform/db/columns.ts";

/** The Bank of Canada's latest rate, which all accounts share. The row is also the cron's schedule. */
export const bankRates = pgTable("bank_rates", {
  currency: text().primaryKey(),
  /** USD for one unit. This and its day are null until the Bank has answered once. */
  rate: doublePrecision(),
  observedOn: date(),
  askAgainAt: instant().notNull(),
  failures: integer().notNull().default(0),
});
