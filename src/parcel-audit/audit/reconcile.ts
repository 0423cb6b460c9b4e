import { hashJson } from "../../platform/crypto.ts";
import { type Cents, displayCents, sumCents, toDollars } from "../../values/money.ts";
import type { Finding } from "../findings/tables.ts";
import { advance, entryFor, FINDING_REVISED, type Step } from "../findings/workflow.ts";
import { AUDITOR } from "../history.ts";
import { derivedUuid, revised } from "../records.ts";
import type { Examination } from "./examine.ts";
import type { Overcharge } from "./overcharge.ts";
import type { Shipment } from "./tables.ts";

/** An overcharge, what is left of it, and the finding that an earlier audit made of it. */
interface Owed {
  id: string;
  overcharge: Overcharge;
  cents: Cents;
  finding: Finding | undefined;
}

/** The finding has been put to the carrier, so its amount and its words stay as they were. */
function isFrozen(finding: Finding | undefined): boolean {
  return finding !== undefined && finding.status !== "OPEN" && finding.status !== "DISMISSED";
}

/** Takes `cents` off what is owed: first where it matches to the cent, then off what is in dispute. */
function deduct(owed: Owed[], cents: Cents): void {
  const rank = (each: Owed): number => 2 * Number(each.cents === cents) + Number(isFrozen(each.finding));
  let left = cents;
  for (const each of owed.toSorted((a, b) => rank(b) - rank(a))) {
    const taken = Math.min(each.cents, left);
    each.cents -= taken;
    left -= taken;
  }
}

/** Deducts the carrier's credits, and what a disputed finding still claims though this audit explains it otherwise. */
function settle(owed: Owed[], creditCents: Cents, existing: Finding[]): void {
  deduct(owed, creditCents);
  const open = owed.filter((each) => !isFrozen(each.finding));
  const claimed = sumCents(existing.filter(isFrozen), (finding) => finding.amountCents);
  const accountedFor = sumCents(owed, (each) => each.overcharge.cents) - sumCents(open, (each) => each.cents);
  deduct(open, Math.max(0, claimed - accountedFor));
}

function wordingOf({ overcharge, cents }: Owed) {
  const settled = overcharge.cents - cents;
  const remark = settled > 0 ? ` Of this, ${displayCents(settled)} is already credited or claimed.` : "";
  return {
    invoiceNumber: overcharge.invoiceNumber ?? null,
    headline: overcharge.headline,
    detail: overcharge.detail + remark,
    doubts: overcharge.doubts,
    explanation: overcharge.explanation ?? null,
  };
}

function open(shipment: Shipment, owed: Owed, chargedCents: Cents): Finding {
  const { accountId, carrier, trackingNumber, shipDate, currency, updatedAt } = shipment;
  return {
    accountId,
    carrier,
    trackingNumber,
    shipDate,
    currency,
    chargedCents,
    updatedAt,
    ...wordingOf(owed),
    id: owed.id,
    shipmentId: shipment.id,
    type: owed.overcharge.type,
    amountCents: owed.cents,
    currentCents: owed.cents,
    status: "OPEN",
    withdrawn: false,
    claimId: null,
    creditedCents: null,
    confirmation: null,
    disputedAt: null,
    resolvedAt: null,
    version: 1,
    createdAt: updatedAt,
  };
}

function follow(finding: Finding, owed: Owed | undefined, { shipment, chargedCents }: Examination): Step[] {
  const { shipDate, currency } = shipment;
  const cents = owed?.cents ?? 0;
  const changes: Partial<Finding> = isFrozen(finding)
    ? {
        currentCents: cents,
        chargedCents: Math.max(chargedCents, finding.chargedCents),
        currency: finding.currency ?? currency,
      }
    : { ...(owed && wordingOf(owed)), amountCents: cents, currentCents: cents, chargedCents, shipDate, currency };
  const details = { previousAmount: toDollars(finding.currentCents), currentAmount: toDollars(cents) };
  if (finding.status === "OPEN" && cents === 0) {
    return [advance(finding, "dismiss", AUDITOR, details, { ...changes, withdrawn: true })];
  }
  if (finding.withdrawn && cents > 0) return [advance(finding, "reopen", AUDITOR, details, changes)];
  if (hashJson({ ...finding, ...changes }) === hashJson(finding)) return [];
  const next = revised(finding, changes);
  const sameAmounts = next.currentCents === finding.currentCents && next.amountCents === finding.amountCents;
  return [
    { finding: next, event: sameAmounts ? undefined : entryFor(FINDING_REVISED, finding, next, AUDITOR, details) },
  ];
}

/** Brings a shipment's findings in line with its latest examination, and keeps what people decided about them. */
export function reconcile(shipment: Shipment, examination: Examination, existing: Finding[]): Step[] {
  if (!examination.overcharges) return [];
  const owed = examination.overcharges.map((overcharge): Owed => {
    const id = derivedUuid(shipment.id, overcharge.key);
    return { id, overcharge, cents: overcharge.cents, finding: existing.find((finding) => finding.id === id) };
  });
  settle(owed, examination.creditCents, existing);
  const owedFor = (finding: Finding): Owed | undefined => owed.find((each) => each.finding === finding);
  return [
    ...existing.flatMap((finding) => follow(finding, owedFor(finding), examination)),
    ...owed
      .filter((each) => !each.finding && each.cents > 0)
      .map((each) => ({ finding: open(shipment, each, examination.chargedCents) })),
  ];
}
