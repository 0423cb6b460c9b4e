import type { VNode } from "preact";
import type { Product, ProductInput } from "../../app/api.ts";
import { Field, Group } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";

const FIELDS: [name: string, label: string, hint?: string][] = [
  ["fdaProductCode", "FDA product code", "For food, cosmetics and tableware."],
  ["fdaFacilityRegistration", "FDA facility registration", "The maker's 11 digits, for food."],
  ["cpscCertificate", "CPSC certificate", "Its reference, for toys, clothing and children's goods."],
  ["laceySpecies", "Plant species (Lacey Act)", "For wood, such as Acer saccharum."],
  ["laceyHarvestCountry", "Country of harvest (Lacey Act)"],
];

function shown({ agencyData }: Product, name: string): string {
  const value = agencyData?.[name];
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}

export function agencyFields(product: Product): VNode {
  return (
    <Group title="For other agencies">
      {FIELDS.map(([name, label, hint]) => (
        <Field key={name} name={`agencyData.${name}`} label={label} hint={hint} value={shown(product, name)} />
      ))}
    </Group>
  );
}

/** The data is replaced as a whole, so whatever else it holds is sent back. */
export function readAgencyFields(values: Values, product: Product): Partial<ProductInput> {
  const typed = FIELDS.map(([name]): [string, string] => [name, values.text(`agencyData.${name}`)]);
  const changed = typed.filter(([name, text]) => text !== shown(product, name));
  if (changed.length === 0) return {};
  const entries = Object.entries({ ...product.agencyData, ...Object.fromEntries(changed) });
  const kept = entries.filter(([, value]) => value !== "");
  return { agencyData: kept.length > 0 ? Object.fromEntries(kept) : null };
}
