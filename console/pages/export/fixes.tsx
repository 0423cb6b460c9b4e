import type { ValidationMessage } from "../../app/api.ts";
import { Field } from "../../ui/fields.tsx";
import { CERTIFIER, partyPart, TERMS } from "../settings/account-parts.tsx";
import { accountFix, FactFix, type Fix, orderFix, productFix } from "./fix-forms.tsx";

const valueFix = orderFix({
  fields: ({ items, externalId }, productId) =>
    [...items.entries()]
      .filter(([, line]) => line.productId === productId)
      .map(([n, line]) => (
        <Field
          key={n}
          name={`value${n}`}
          label="Unit value (USD)"
          hint={`Line ${n + 1} of order ${externalId}.`}
          type="number"
          value={line.unitValueUsd || null}
          required
        />
      )),
  // The other lines go back as they were sold, so that the invoice still shows their price and currency.
  read: ({ items, sale: { currency, exchangeRate } }, values) => ({
    currency,
    exchangeRate,
    items: items.map(({ sale, unitValueUsd, ...line }, n) => {
      const given = values.number(`value${n}`);
      if (sale && (given ?? unitValueUsd) === unitValueUsd)
        return { ...line, unitPrice: sale.unitPrice, discount: sale.discount };
      return { ...line, unitValueUsd: given ?? unitValueUsd };
    }),
  }),
});

const consigneeFix = orderFix({
  fields: ({ consignee }) => (
    <>
      <Field name="name" label="Consignee" value={consignee?.name} required wide />
      <Field name="street" label="Street" value={consignee?.street} required />
      <Field name="city" label="City" value={consignee?.city} required />
    </>
  ),
  read: (_, values) => ({
    consignee: { name: values.text("name"), street: values.text("street"), city: values.text("city") },
  }),
});

const codeFix = productFix("suggestedCode");
const descriptionFix = productFix("description");
const makerFix = productFix("manufacturer");
const originFix = productFix("origin", "manufacturer");

const FIXES: Record<string, Fix> = {
  MISSING_HS_CODE: codeFix,
  INVALID_HS_CODE: codeFix,
  INCOMPLETE_HS_CODE: codeFix,
  UNKNOWN_HS_CODE: codeFix,
  HS_CODE_NOT_IN_SAMPLE: codeFix,
  SPECIAL_PROVISION: codeFix,
  DUTY_NOT_ESTIMATED: productFix("code", "weight"),
  MISSING_COUNTRY_OF_ORIGIN: productFix("origin"),
  EMBARGOED_ORIGIN: originFix,
  MISSING_DESCRIPTION: descriptionFix,
  VAGUE_DESCRIPTION: descriptionFix,
  MISSING_WEIGHT: productFix("weight"),
  MISSING_MANUFACTURER: makerFix,
  MANUFACTURER_ID_UNAVAILABLE: makerFix,
  MANUFACTURER_OUTSIDE_ORIGIN: originFix,
  METALS_REVIEW_RECOMMENDED: productFix("metals"),
  USMCA_CLAIM_UNUSABLE: productFix("usmca", "origin"),
  XINJIANG_MANUFACTURER: makerFix,
  METAL_WEIGHT_UNKNOWN: productFix("weight", "metals"),
  MISSING_AGENCY_DATA: productFix("agency"),
  UNIT_NOT_PAIRS: productFix("unit"),
  CONSIGNEE_ASSUMED: accountFix(partyPart("usConsignee")),
  ZERO_VALUE: valueFix,
  MISSING_CONSIGNEE: consigneeFix,
  MISSING_USMCA_CERTIFIER: accountFix(CERTIFIER),
  INVOICE_TERMS_NOT_GIVEN: accountFix(TERMS),
};

/** Other messages tell of a rule or of the data behind the estimate, which no edit changes. */
export function fixFor({ code, details }: ValidationMessage): Fix | undefined {
  if (details?.fact) return FactFix;
  return FIXES[code];
}
