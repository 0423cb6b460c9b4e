import type { VNode } from "preact";
import type { Address } from "../app/api.ts";
import { Field } from "./fields.tsx";
import { joined } from "./format.ts";
import type { Values } from "./values.ts";

export const COUNTRY_HINT = "A name or a two-letter code.";

export function AddressFields(props: { name: string; value?: Address | null; required?: boolean }): VNode {
  const { name, value, required } = props;
  return (
    <>
      <Field name={`${name}.street`} label="Street" value={value?.street} required={required} />
      <Field name={`${name}.city`} label="City" value={value?.city} required={required} />
      <Field name={`${name}.region`} label="Province or state" value={value?.region} />
      <Field name={`${name}.postalCode`} label="Postal code" value={value?.postalCode} />
      <Field name={`${name}.country`} label="Country" hint={COUNTRY_HINT} value={value?.country} required={required} />
    </>
  );
}

export function readAddress(values: Values, name: string): Address {
  return {
    street: values.text(`${name}.street`),
    city: values.text(`${name}.city`),
    region: values.optional(`${name}.region`),
    postalCode: values.optional(`${name}.postalCode`),
    country: values.text(`${name}.country`),
  };
}

export function readOptionalAddress(values: Values, name: string): Address | null {
  return values.hasAny(name) ? readAddress(values, name) : null;
}

export function addressLine({ street, city, region, postalCode, country }: Address): string {
  return joined([street, city, region, postalCode, country]);
}
