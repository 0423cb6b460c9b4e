import { writeCsv } from "../../formats/csv.ts";
import type { Printable } from "../../formats/pdf/blocks.ts";
import { writePdf } from "../../formats/pdf/write.ts";
import type { Account } from "../../platform/auth/admit.ts";
import { accountPrefix, storeFile } from "../../platform/files.ts";
import type { Services } from "../../platform/services.ts";
import { displayCents, formatCents } from "../../values/money.ts";
import type { Claim } from "./tables.ts";
import type { Case } from "./workflow.ts";

const CSV_HEADER = [
  "carrier",
  "tracking_number",
  "ship_date",
  "invoice_number",
  "finding_type",
  "reason",
  "detail",
  "amount",
  "currency",
  "finding_id",
];

function csvOf({ findings }: Case): Iterable<string> {
  const rows = findings.map((each) => [
    each.carrier,
    each.trackingNumber,
    each.shipDate,
    each.invoiceNumber,
    each.type,
    each.headline,
    each.detail,
    formatCents(each.amountCents),
    each.currency,
    each.id,
  ]);
  return writeCsv(CSV_HEADER, rows);
}

/** A written dispute gives the carrier each shipment's tracking number, ship date and reason. */
function letterOf({ claim, findings }: Case, shipper: string): Printable {
  const currency = claim.currency ?? "as invoiced";
  const rows = findings.map((each) => [
    each.trackingNumber,
    each.shipDate ?? "",
    each.invoiceNumber ?? "",
    { text: each.headline, note: each.detail },
    displayCents(each.amountCents),
  ]);
  return {
    title: "Billing dispute",
    reference: `Claim ${claim.id}`,
    blocks: [
      {
        kind: "fields",
        perRow: 4,
        fields: [
          { label: "From", value: shipper },
          { label: "To", value: claim.carrier },
          { label: "Date", value: claim.createdAt.toISOString().slice(0, 10) },
          { label: "Credit requested", value: `${displayCents(claim.amountCents)} ${currency}` },
        ],
      },
      { kind: "paragraph", text: "We dispute the charges below, and ask that they be credited to our account." },
      ...(claim.notes ? [{ kind: "paragraph", text: claim.notes } as const] : []),
      { kind: "heading", text: `Disputed charges (${findings.length})` },
      {
        kind: "table",
        columns: [
          { header: "Tracking number", width: 20 },
          { header: "Ship date", width: 10 },
          { header: "Invoice", width: 15 },
          { header: "Reason", width: 43 },
          { header: `Amount (${currency})`, width: 12, align: "right" },
        ],
        rows: [...rows, { total: ["Total", "", "", "", displayCents(claim.amountCents)] }],
      },
    ],
  };
}

export async function storePacket(services: Services, account: Account, current: Case): Promise<Claim["packet"]> {
  const folder = `${accountPrefix(account.id)}claims/${current.claim.id}`;
  const { content } = await writePdf(letterOf(current, account.name));
  const [pdf, csv] = await Promise.all([
    storeFile(services, folder, content),
    storeFile(services, folder, csvOf(current)),
  ]);
  return { pdf: pdf.key, csv: csv.key };
}
