import { type Check, disqualify, flag, gap, type Outcome, pass, usd } from "./check.ts";

function filing(code: string, name: string, onFile: number | null, required: number): Outcome {
  if (onFile === null) return gap("HIGH", `${code}_unknown`, `The ${name} on file is not reported`);
  if (onFile === 0) return disqualify(`no_${code}`, `No ${name} on file`);
  const detail = `${usd(onFile)} of ${name} on file, and ${usd(required)} is required`;
  return onFile < required ? disqualify(`${code}_below_minimum`, detail) : pass(detail);
}

export const LIABILITY_CHECK: Check = {
  rule: "Liability Insurance",
  run({ record: { carrier }, load, policy }) {
    const forHazmat = load.hazmat ? policy.min_hazmat_liability_usd : 0;
    const required = Math.max(policy.min_liability_usd, forHazmat, carrier.bipdRequiredAmount ?? 0);
    return filing("insurance", "liability insurance", carrier.bipdInsuranceOnFile, required);
  },
};

export const BOND_CHECK: Check = {
  rule: "Broker Bond",
  run: ({ record, policy }) =>
    filing("bond", "bond or trust", record.carrier.bondInsuranceOnFile, policy.min_broker_bond_usd),
};

/** Most carriers need not file their cargo insurance, so none on file says nothing about their cover. */
export const CARGO_CHECK: Check = {
  rule: "Cargo Insurance",
  run({ record, load: { load_value_usd: value }, policy }) {
    if (!value) return undefined;
    const onFile = record.carrier.cargoInsuranceOnFile;
    if (!onFile) {
      const detail = `No cargo insurance is filed with FMCSA; ask for a certificate that covers ${usd(value)}`;
      return gap(value > policy.high_value_load_usd ? "MODERATE" : "LOW", "cargo_cover_unknown", detail);
    }
    const detail = `${usd(onFile)} of cargo insurance on file for a load worth ${usd(value)}`;
    return onFile < value ? flag("warning", "cargo_cover_short", detail) : pass(detail);
  },
};
