import { index, integer, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { accountRef } from "../../platform/auth/tables.ts";
import { sequence } from "../../platform/db/columns.ts";
import type { InvoiceRow } from "./row.ts";

/** The files that were read to their end. Only their rows are audited, so half a file never counts. */
export const invoiceFiles = pgTable(
  "parcel_invoice_files",
  { accountId: accountRef(), jobId: uuid().notNull(), seq: sequence() },
  (table) => [primaryKey({ columns: [table.accountId, table.jobId] })],
);

/** Rows as each file had them. They are kept so that a shipment can be audited again at any time. */
export const invoiceRows = pgTable(
  "parcel_invoice_rows",
  {
    accountId: accountRef(),
    shipmentId: uuid().notNull(),
    jobId: uuid().notNull(),
    line: integer().notNull(),
    carrier: text().notNull(),
    content: jsonb().$type<InvoiceRow>().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.shipmentId, table.jobId, table.line] }),
    index("parcel_invoice_rows_file").on(table.accountId, table.jobId, table.shipmentId),
  ],
);
