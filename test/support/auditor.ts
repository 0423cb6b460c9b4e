import { expect } from "vitest";
import { csvOf } from "./parcel-files.ts";
import { upload } from "./upload.ts";

export const CLAIMS = "/api/ship/claims/submissions";
export const CONFIRMATION = { source: "carrier portal", referenceId: "CM-1", confirmedAt: "2026-04-02T10:00:00-04:00" };

/** Ground in zone 2 costs 10.00 up to 5 lb and 14.00 up to 10 lb, with 10% for fuel. */
export const TERMS = [
  { term: "rate", service: "Ground", zone: 2, weight: 5, value: "10.00" },
  { term: "rate", service: "Ground", zone: 2, weight: 10, value: "14.00" },
  { term: "fuel", value: 10 },
  { term: "accessorial", charge: "Residential", value: "5.00" },
  { term: "waived", charge: "Delivery Area" },
];

export function anAgreement(terms = TERMS, cover = {}) {
  return csvOf(
    terms.map((term) => ({ carrier: "UPS", currency: "USD", effective_from: "2026-01-01", ...cover, ...term })),
  );
}

let parcelNumber = 0;

/** The rows of a plain invoice for one 5 lb parcel, with its charges by name. */
export function aParcel(charges = { Transportation: 10, Fuel: 1 }, fields = {}) {
  const parcel = {
    carrier: "UPS",
    tracking_number: `1Z${String(++parcelNumber).padStart(16, "0")}`,
    invoice_number: "INV-1",
    invoice_date: "2026-03-07",
    currency: "USD",
    ship_date: "2026-03-02",
    service: "Ground",
    zone: 2,
    actual_weight: 5,
    billed_weight: 5,
    ...fields,
  };
  return Object.entries(charges).map(([charge, amount]) => ({ ...parcel, charge, amount }));
}

/** The parcel audit, for one account. */
export class Auditor {
  constructor(api) {
    this.api = api;
  }

  async completed(path, file, fields) {
    const job = await upload(this.api, path, Array.isArray(file) ? csvOf(file) : file, fields);
    expect(job.error).toBeNull();
    return job;
  }

  agree(file = anAgreement()) {
    return this.completed("/api/carrier/agreements/upload", file);
  }

  /** Takes a file, or the rows of a plain one. */
  invoice(file, fields) {
    return this.completed("/api/ship/upload", file, fields);
  }

  async findings(query = "") {
    const all = [];
    for (;;) {
      const page = await this.api.ok("get", `/api/ship/findings?limit=500&offset=${all.length}&${query}`);
      all.push(...page.items);
      if (!page.hasMore) return all;
    }
  }

  async finding(id) {
    return (await this.api.ok("get", `/api/ship/findings/${id}`)).finding;
  }

  /** A shipment's detail, with its `findings`. */
  async shipment(trackingNumber) {
    const { shipments } = await this.api.ok("get", `/api/ship/audit?trackingNumber=${trackingNumber}`);
    const { shipment, findings } = await this.api.ok("get", `/api/ship/shipments/${shipments[0].id}`);
    return { ...shipment, findings };
  }

  /** The ids of so many new findings of 2.00 each, on parcels that were billed 13.00. */
  async overbill(count, fields = {}) {
    const invoice_number = `INV-${++parcelNumber}`;
    const parcels = Array.from({ length: count }, () =>
      aParcel({ Transportation: 12, Fuel: 1 }, { invoice_number, ...fields }),
    );
    await this.invoice(parcels.flat());
    return (await this.findings(`invoiceNumber=${invoice_number}`)).map((finding) => finding.id);
  }

  act(id, action, body = action === "credit" ? { amount: 2, confirmation: CONFIRMATION } : undefined) {
    return this.api.post(`/api/ship/findings/${id}/${action}`, body);
  }

  async batch(action, findingIds) {
    return (await this.api.ok("post", "/api/ship/findings/batch", { action, findingIds })).results;
  }

  /** Disputes the findings and makes a claim of them. */
  async claim(findingIds, fields) {
    await this.batch("dispute", findingIds);
    return (await this.api.ok("post", CLAIMS, { carrier: "ups", findingIds, ...fields })).submission;
  }

  actOnClaim(id, action, body) {
    return this.api.post(`${CLAIMS}/${id}/${action}`, {
      externalReference: "CASE-1",
      confirmation: CONFIRMATION,
      ...body,
    });
  }
}

/** An auditor for an account that has the usual agreement. */
export async function agreedAuditor(api) {
  const auditor = new Auditor(api);
  await auditor.agree();
  return auditor;
}
