import { mapLazily } from "../../values/lazy.ts";
import { toDollars } from "../../values/money.ts";
import type { DutyEstimate } from "../estimate/schemas.ts";
import { type EntryLine, lineNumbersOf } from "./entry/lines.ts";
import { type Invoice, linesOf } from "./invoice.ts";
import type { Parcel } from "./parcels.ts";
import type { SaleTotal } from "./sales.ts";

/** An object that ends in long arrays, written a row at a time. */
function* withRows(head: object, arrays: Record<string, Iterable<object>>): Generator<string> {
  yield JSON.stringify(head, null, 2).slice(0, -2);
  for (const [name, rows] of Object.entries(arrays)) {
    yield `,\n  "${name}": [`;
    let separator = "";
    for (const row of rows) {
      yield `${separator}\n    ${JSON.stringify(row)}`;
      separator = ",";
    }
    yield "\n  ]";
  }
  yield "\n}\n";
}

function heading(invoice: Invoice, document: string): object {
  return {
    document,
    invoiceNumber: invoice.number,
    invoiceDate: invoice.date,
    revision: invoice.revision,
    draft: invoice.isDraft,
    mark: invoice.mark,
    exportId: invoice.exportId,
    customsPackageId: invoice.packageId,
    planHash: invoice.planHash,
    destinationCountry: invoice.destinationCountry,
    exporter: invoice.exporter,
    importerOfRecord: invoice.importerOfRecord,
    shipFrom: { name: invoice.warehouse.name, address: invoice.warehouse.address },
    broker: invoice.broker,
    portOfEntry: invoice.terms.portOfEntry,
    crossing: invoice.crossing ?? null,
    currency: "USD",
    orderCount: invoice.parcels.length,
    lineCount: invoice.lineCount,
    netWeightKg: invoice.weightKg,
    grossWeightKg: invoice.terms.grossWeightKg,
    totalValueUsd: toDollars(invoice.totalCents),
  };
}

function parcelHeading(parcel: Parcel): object {
  return {
    orderId: parcel.id,
    orderExternalId: parcel.externalId,
    storeId: parcel.storeId,
    orderedAt: parcel.orderedAt,
    trackingNumber: parcel.trackingNumber,
    consignee: parcel.consignee,
    destinationRegion: parcel.destinationRegion,
    destinationPostalCode: parcel.destinationPostalCode,
    destinationCountry: parcel.destinationCountry,
  };
}

function summaryRow({ goods, ...entry }: EntryLine): object {
  const [{ hsCode, countryOfOrigin, manufacturerId, usmcaCriterion, details }] = goods;
  return {
    entryLine: entry.number,
    hsCode,
    countryOfOrigin,
    manufacturerId,
    manufacturer: details.manufacturer ?? null,
    usmca: usmcaCriterion !== null,
    skus: goods.map(({ sku }) => sku),
    lineCount: entry.lineCount,
    quantities: entry.quantities,
    netWeightKg: entry.weightKg,
    totalValueUsd: toDollars(entry.cents),
    customsValueUsd: toDollars(entry.customsCents),
    enteredValueUsd: entry.enteredUsd,
    scheduleQuantities: entry.scheduleQuantities,
    agencyData: details.agencyData ?? null,
    chapter99Headings: entry.duty?.headings ?? null,
    estimatedDutyUsd: entry.duty && toDollars(entry.duty.cents),
  };
}

function saleRow({ paidCents, discountCents, usdCents, ...rate }: SaleTotal): object {
  return {
    ...rate,
    total: toDollars(paidCents),
    discount: toDollars(discountCents),
    totalValueUsd: toDollars(usdCents),
  };
}

function estimateOf(estimate: DutyEstimate): object {
  return {
    status: estimate.status,
    entryDate: estimate.entry_date,
    entryType: estimate.entry_type,
    layers: estimate.layers.map(({ program, name, amount_usd }) => ({ program, name, amountUsd: amount_usd })),
    dutyUsd: estimate.duty_usd,
    feesUsd: estimate.fees_usd,
    unratedValueUsd: estimate.unrated_value_usd,
    warnings: estimate.warnings,
  };
}

export function invoiceJson(invoice: Invoice): Iterable<string> {
  const entryLines = lineNumbersOf(invoice.summary);
  function* lines(): Generator<object> {
    for (const [parcel, line] of linesOf(invoice)) {
      const { goods } = line;
      yield {
        line: line.number,
        entryLine: entryLines.get(goods),
        ...parcelHeading(parcel),
        sku: goods.sku,
        name: goods.name,
        description: goods.description,
        materials: goods.details.materials ?? null,
        hsCode: goods.hsCode,
        countryOfOrigin: goods.countryOfOrigin,
        manufacturer: goods.details.manufacturer ?? null,
        manufacturerId: goods.manufacturerId,
        usmcaCriterion: goods.usmcaCriterion,
        section232: goods.details.section_232 ?? null,
        tariffFacts: goods.details.tariffFacts ?? null,
        quantity: line.quantity,
        unit: goods.unit,
        netWeightKg: line.weightKg,
        unitValueUsd: line.unitValueUsd,
        totalValueUsd: toDollars(line.cents),
        customsValueUsd: toDollars(line.customsCents),
        sale: line.sale && { ...parcel.sale, ...line.sale },
      };
    }
  }
  const head = {
    ...heading(invoice, "Consolidated commercial invoice"),
    ...invoice.terms,
    importerNumber: invoice.importerNumber ?? null,
    bond: invoice.bond ?? null,
    brokerActions: invoice.actions,
    sales: invoice.sales.map(saleRow),
    valueAdjustments: invoice.adjustments.map(({ kind, name, amount_usd }) => ({ kind, name, amountUsd: amount_usd })),
    customsValueUsd: toDollars(invoice.customsValueCents),
    dutyEstimate: invoice.estimate && estimateOf(invoice.estimate),
  };
  return withRows(head, { summary: mapLazily(invoice.summary, summaryRow), lines: lines() });
}

export function packingListJson(invoice: Invoice): Iterable<string> {
  function* packages(): Generator<object> {
    for (const parcel of invoice.parcels) {
      const items = parcel.lines.map(({ goods, quantity, weightKg }) => {
        return { sku: goods.sku, description: goods.description, quantity, unit: goods.unit, netWeightKg: weightKg };
      });
      yield { ...parcelHeading(parcel), netWeightKg: parcel.weightKg, items };
    }
  }
  return withRows(heading(invoice, "Packing list"), { packages: packages() });
}

export function manifestJson(invoice: Invoice): Iterable<string> {
  function* orders(): Generator<object> {
    for (const parcel of invoice.parcels) {
      yield {
        ...parcelHeading(parcel),
        lineCount: parcel.lines.length,
        netWeightKg: parcel.weightKg,
        totalValueUsd: toDollars(parcel.cents),
        sale: parcel.sale,
      };
    }
  }
  return withRows(
    { ...heading(invoice, "Manifest"), load: invoice.load, carrier: invoice.carrier },
    { orders: orders() },
  );
}
