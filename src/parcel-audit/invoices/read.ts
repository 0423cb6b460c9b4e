import { type DateOrder, dateOrderOf } from "../../formats/table/dates.ts";
import { orRowError, RowError } from "../../formats/table/faults.ts";
import type { Row } from "../../formats/table/source.ts";
import type { Table } from "../../formats/table/table.ts";
import type { RowReader } from "../../jobs/import.ts";
import { trackingKey } from "../names.ts";
import { type Adapter, Cells, type FileStyle } from "./adapter.ts";
import { fedex } from "./fedex.ts";
import { plain } from "./plain.ts";
import type { InvoiceRow } from "./row.ts";
import { ups } from "./ups.ts";

/** In the order in which they are tried. */
export const ADAPTER_IDS = ["ups-billing", "fedex-billing", "plain-csv"] as const;

export type AdapterId = (typeof ADAPTER_IDS)[number];

export const ADAPTERS: Record<AdapterId, Adapter> = { "ups-billing": ups, "fedex-billing": fedex, "plain-csv": plain };

export interface InvoiceOptions {
  adapter: AdapterId;
  currency?: string;
  dateOrder?: DateOrder;
}

export function detectAdapter(head: Row[]): AdapterId | undefined {
  return ADAPTER_IDS.find((id) => ADAPTERS[id].find(head));
}

export function invoiceReader(table: Table, options: InvoiceOptions): RowReader<InvoiceRow> {
  const adapter = ADAPTERS[options.adapter];
  const header = adapter.require(table.head);
  const dates = table.head.flatMap((row) => adapter.dates.map((field) => header.text(row, field)));
  const style: FileStyle = {
    numbers: table.numberStyle(header.positionsOf(...adapter.numbers)),
    dateOrder: options.dateOrder ?? dateOrderOf(dates),
    currency: options.currency,
  };
  return {
    headerRow: header.row.number,
    result: { adapter: options.adapter, ...header.describe() },
    warnings: adapter.warningsAbout?.(header),
    read(row) {
      const cells = new Cells(header, row, style);
      const { carrier, isReturn = false, ...given } = adapter.identify(cells);
      const trackingNumber = trackingKey(given.trackingNumber);
      const content = orRowError(() => {
        header.check(row);
        return adapter.read(cells);
      });
      if (content instanceof RowError && content.reason === "REPEATED_HEADER") throw content;
      if (!trackingNumber) throw new RowError("MISSING_TRACKING_NUMBER", "The row has no tracking number.");
      if (!carrier) throw new RowError("MISSING_CARRIER", "The row names no carrier.");
      const identity = { carrier, trackingNumber, isReturn };
      const data: InvoiceRow =
        content instanceof RowError
          ? { ...identity, parcel: {}, charges: [], problem: { reason: content.reason, message: content.message } }
          : { ...identity, ...content, currency: content.currency ?? options.currency };
      return { key: `${carrier} ${trackingNumber}${isReturn ? " return" : ""}`, data };
    },
  };
}
