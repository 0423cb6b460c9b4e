import { commonName, widerNames } from "../charge-names.ts";
import type { Parcel } from "../invoices/row.ts";
import type { ChargeName } from "../names.ts";
import { type Agreement, type AgreementDraft, termsFor } from "./agreement.ts";

/** A billed charge by its common name. */
export interface NamedCharge extends ChargeName {
  /** The code that it is stored with: the invoice's own wording. */
  billedAs: string;
}

export type Namer = (charge: ChargeName) => NamedCharge;

const commonCode = (code: string): string => commonName({ kind: "accessorial", code }).code;

interface Vocabulary {
  /** By common name: the agreement's own spellings of it. */
  spellings: Map<string, string[]>;
  aliases: Map<string, ChargeName>;
}

const vocabularies = new WeakMap<AgreementDraft, Vocabulary>();

function vocabularyOf(agreement: AgreementDraft): Vocabulary {
  let vocabulary = vocabularies.get(agreement);
  if (!vocabulary) {
    const { terms } = agreement;
    const names = new Set(terms.flatMap(({ type, name }) => (type !== "alias" && name) || []));
    const aliases = terms.flatMap(({ name, sameAs }) => (name && sameAs ? [[commonCode(name), sameAs] as const] : []));
    vocabulary = { spellings: Map.groupBy(names, commonCode), aliases: new Map(aliases) };
    vocabularies.set(agreement, vocabulary);
  }
  return vocabulary;
}

/** The aliases of all the carrier's agreements count, the latest upload's first, since a name outlasts its prices. */
export function namerFor(agreements: Agreement[], carrier: string): Namer {
  const latestFirst = agreements.filter((each) => each.carrier === carrier).sort((a, b) => b.version - a.version);
  const aliases = latestFirst.map((agreement) => vocabularyOf(agreement).aliases);
  return (charge) => {
    const common = commonName(charge);
    const alias = common.kind === "accessorial" && aliases.find((each) => each.has(common.code))?.get(common.code);
    return { ...(alias ? commonName(alias) : common), billedAs: charge.code };
  };
}

/** The agreement's names that cover a charge, the closest first. The invoice's very wording is closest of all. */
export function termNamesFor(agreement: AgreementDraft, { code, billedAs }: Omit<NamedCharge, "kind">): string[] {
  const { spellings } = vocabularyOf(agreement);
  return widerNames(code).flatMap((name) =>
    (spellings.get(name) ?? []).toSorted((a, b) => Number(b === billedAs) - Number(a === billedAs)),
  );
}

/** The name under which the agreement prices or waives a charge for this parcel. */
export function pricedAs(agreement: Agreement, parcel: Parcel, charge: NamedCharge): string {
  const hasTerms = (name: string): boolean =>
    (["accessorial", "waived"] as const).some((type) => termsFor(agreement, type, parcel, name).length > 0);
  return termNamesFor(agreement, charge).find(hasTerms) ?? charge.billedAs;
}

/** The first alias that leads to nothing which the agreement prices. */
export function danglingAlias(agreement: AgreementDraft): { name: string; sameAs: string } | undefined {
  for (const { name = "", sameAs } of agreement.terms) {
    const target = sameAs && commonName(sameAs);
    if (target?.kind !== "accessorial") continue;
    if (termNamesFor(agreement, { ...target, billedAs: name }).length === 0)
      return { name, sameAs: sameAs?.code ?? "" };
  }
  return undefined;
}
