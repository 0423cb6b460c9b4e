import { type CsvCell, writeCsv } from "../../formats/csv.ts";
import { formatCents, formatUnitPrice } from "../../values/money.ts";
import { lineNumbersOf } from "./entry/lines.ts";
import { type Invoice, linesOf } from "./invoice.ts";
import { type InvoiceLine, lineSale, type Parcel } from "./parcels.ts";
import { addressText } from "./wording.ts";

const COLUMNS: Record<string, (line: InvoiceLine, parcel: Parcel, invoice: Invoice) => CsvCell> = {
  invoice_number: (_line, _parcel, invoice) => invoice.number,
  invoice_date: (_line, _parcel, invoice) => invoice.date,
  line: (line) => line.number,
  order_external_id: (_line, parcel) => parcel.externalId,
  tracking_number: (_line, parcel) => parcel.trackingNumber,
  consignee_name: (_line, parcel) => parcel.consignee?.name,
  consignee_street: (_line, parcel) => parcel.consignee?.street,
  consignee_city: (_line, parcel) => parcel.consignee?.city,
  consignee_region: (_line, parcel) => parcel.destinationRegion,
  consignee_postal_code: (_line, parcel) => parcel.destinationPostalCode,
  consignee_country: (_line, parcel) => parcel.destinationCountry,
  sku: ({ goods }) => goods.sku,
  name: ({ goods }) => goods.name,
  description: ({ goods }) => goods.description,
  materials: ({ goods }) => goods.details.materials,
  hs_code: ({ goods }) => goods.hsCode,
  country_of_origin: ({ goods }) => goods.countryOfOrigin,
  manufacturer_id: ({ goods }) => goods.manufacturerId,
  manufacturer_name: ({ goods }) => goods.details.manufacturer?.name,
  manufacturer_address: ({ goods: { details } }) =>
    details.manufacturer?.address && addressText(details.manufacturer.address),
  quantity: (line) => line.quantity,
  unit: ({ goods }) => goods.unit,
  net_weight_kg: (line) => line.weightKg,
  unit_value_usd: (line) => formatUnitPrice(line.unitValueUsd),
  total_value_usd: (line) => formatCents(line.cents),
  usmca_criterion: ({ goods }) => goods.usmcaCriterion,
  metal_kg_per_unit: ({ goods }) => goods.details.section_232?.metalWeightKg,
  steel_melt_country: ({ goods }) => goods.details.section_232?.steelMeltCountry,
  aluminum_smelt_country: ({ goods }) => goods.details.section_232?.aluminumSmeltCountry,
  aluminum_secondary_smelt_country: ({ goods }) => goods.details.section_232?.aluminumSecondarySmeltCountry,
  aluminum_cast_country: ({ goods }) => goods.details.section_232?.aluminumCastCountry,
  store_id: (_line, parcel) => parcel.storeId,
  ordered_at: (_line, parcel) => parcel.orderedAt,
  sale_currency: (_line, { sale }) => sale.currency,
  sale_unit_price: (line) => formatUnitPrice(lineSale(line).unitPrice),
  sale_discount: (line) => lineSale(line).discount.toFixed(2),
  sale_total: (line) => lineSale(line).total.toFixed(2),
  exchange_rate: (_line, { sale }) => sale.exchangeRate,
  customs_value_usd: (line) => formatCents(line.customsCents),
};

/** One row per line and no totals row, so that a broker's system can import it as it is. */
export function invoiceCsv(invoice: Invoice): Iterable<string> {
  const cells = Object.values(COLUMNS);
  const entryLines = lineNumbersOf(invoice.summary);
  const mark = invoice.mark ?? "Original";
  function* rows(): Generator<CsvCell[]> {
    for (const [parcel, line] of linesOf(invoice))
      yield [...cells.map((cell) => cell(line, parcel, invoice)), entryLines.get(line.goods), mark];
  }
  return writeCsv([...Object.keys(COLUMNS), "entry_line", "revision"], rows());
}
