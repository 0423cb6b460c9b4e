import type { Authorities } from "../fmcsa/record.ts";
import type { LoadContext } from "../request.ts";
import { type Check, disqualify, flag, gap, pass, type Subject } from "./check.ts";

/** "A" if an authority that this kind of screen needs is active, else "I" or "N"; null when FMCSA does not say. */
function statusIn(holders: Authorities[], { screening_type }: LoadContext): string | null {
  const statuses = holders.flatMap((holder) =>
    screening_type === "broker"
      ? [holder.brokerAuthorityStatus]
      : [holder.commonAuthorityStatus, holder.contractAuthorityStatus],
  );
  return ["A", "I", "N"].find((status) => statuses.includes(status)) ?? null;
}

/** By the authority route. A company can hold several dockets, and the one that was asked about decides. */
function docketStatus({ record, mcNumber, load }: Subject): string | null {
  const dockets = record.authority ?? [];
  const asked = dockets.filter(({ docketNumber }) => mcNumber !== null && docketNumber === mcNumber);
  return statusIn(asked.length > 0 ? asked : dockets, load);
}

export function authorityStatus(subject: Subject): string | null {
  const { carrier, authority } = subject.record;
  return statusIn([carrier], subject.load) ?? (authority?.length === 0 ? "N" : docketStatus(subject));
}

export const AUTHORITY_CHECKS: Check[] = [
  {
    rule: "Allowed to Operate",
    run({ record: { carrier } }) {
      if (carrier.allowedToOperate === "Y") return pass("FMCSA allows the company to operate");
      if (carrier.allowedToOperate === "N") return disqualify("not_allowed_to_operate", "Not allowed to operate");
      return gap("HIGH", "operating_status_unknown", "FMCSA does not say whether the company may operate");
    },
  },
  {
    rule: "USDOT Registration",
    run({ record: { carrier } }) {
      if (carrier.statusCode === "I") return disqualify("usdot_inactive", "The USDOT number is inactive");
      if (carrier.statusCode !== "A")
        return gap("MODERATE", "usdot_status_unknown", "The USDOT status is not reported");
      if (carrier.mcs150Outdated === "Y") return flag("notice", "mcs150_outdated", "The MCS-150 filing is out of date");
      return pass("The USDOT number is active");
    },
  },
  {
    rule: "Operating Authority",
    run(subject) {
      const kind = subject.load.screening_type === "broker" ? "broker" : "common or contract";
      const status = authorityStatus(subject);
      if (status === null) return gap("HIGH", "authority_unknown", `The status of ${kind} authority is not reported`);
      if (status === "A") return pass(`Active ${kind} authority`);
      return disqualify("no_active_authority", `No active ${kind} authority`);
    },
  },
  {
    rule: "Authority Cross-Check",
    run(subject) {
      if (authorityStatus(subject) !== "A") return undefined;
      const status = docketStatus(subject);
      if (status === null) return gap("LOW", "authority_unconfirmed", "FMCSA's docket records gave no confirmation");
      if (status === "A") return pass("The docket record shows active authority");
      return flag(
        "critical",
        "authority_conflict",
        "The company record shows active authority, but its docket does not",
      );
    },
  },
  {
    rule: "Out-of-Service Orders",
    run({ record: { carrier, oos } }) {
      const [order] = oos ?? [];
      if (order || carrier.oosDate) {
        const facts = [order?.oosDate ?? carrier.oosDate, order?.oosReasonDescription].filter(Boolean);
        return disqualify("out_of_service_order", ["Out-of-service order", ...facts].join(", "));
      }
      if (oos) return pass("No out-of-service order");
      return gap(
        "LOW",
        "oos_orders_unconfirmed",
        "The company record shows no order, but the list of orders gave no answer",
      );
    },
  },
  {
    rule: "Docket Numbers",
    run({ record, mcNumber }) {
      if (mcNumber || record.docket_numbers || record.authority) return undefined;
      return gap("LOW", "mc_number_unknown", "FMCSA's list of dockets gave no answer, so the MC number is unknown");
    },
  },
];
