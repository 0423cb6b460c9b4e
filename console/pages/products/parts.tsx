import { type ComponentChildren, Fragment, type VNode } from "preact";
import { api, type Product, type ProductInput } from "../../app/api.ts";
import { AddressFields, COUNTRY_HINT, readOptionalAddress } from "../../ui/address.tsx";
import { Checkbox, Field, Group, type Option, Select } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";
import { agencyFields, readAgencyFields } from "./agency.tsx";
import { CodeField } from "./code-field.tsx";
import { KitParts } from "./kit.tsx";

/** Some fields of a product, and how to read them back. */
interface Part {
  fields(product: Product): ComponentChildren;
  read(values: Values, product: Product): Partial<ProductInput>;
}

const CRITERIA: Option[] = [["", "No claim"], ...[..."ABCD"].map((letter): Option => [letter, `Criterion ${letter}`])];

const METAL_COUNTRIES = {
  steelMeltCountry: "Steel melted and poured in",
  aluminumSmeltCountry: "Aluminium smelted in",
  aluminumSecondarySmeltCountry: "Aluminium also smelted in",
  aluminumCastCountry: "Aluminium cast in",
};

const readCode: Part["read"] = (values) => ({ hsCode: values.optional("hsCode") });

const PARTS = {
  description: {
    fields: ({ description, customsDescription, materials }) => (
      <>
        <Field
          name="description"
          label="Description"
          hint="What it is and what it is made of."
          value={description}
          wide
        />
        <Field
          name="customsDescription"
          label="Customs description"
          hint="When it is filled in, documents use it in place of the description."
          value={customsDescription}
          wide
        />
        <Field name="materials" label="Materials" value={materials} wide />
      </>
    ),
    read: (values) => ({
      description: values.optional("description"),
      customsDescription: values.optional("customsDescription"),
      materials: values.optional("materials"),
    }),
  },
  group: {
    fields: ({ group }) => (
      <Field name="group" label="Group" hint="Sizes and colours of one article share it." value={group} />
    ),
    read: (values) => ({ group: values.optional("group") }),
  },
  shipping: {
    fields: ({ requiresShipping }) => (
      <div class="wide">
        <Checkbox
          name="needsNoShipping"
          label="Needs no shipping, like a download or a gift card"
          checked={!requiresShipping}
        />
      </div>
    ),
    read(values, { requiresShipping: stored }) {
      const requiresShipping = !values.checked("needsNoShipping");
      return requiresShipping === stored ? {} : { requiresShipping };
    },
  },
  kit: { fields: ({ components }) => components && <KitParts components={components} />, read: () => ({}) },
  code: { fields: ({ hsCode }) => <Field name="hsCode" label="Tariff code" value={hsCode} />, read: readCode },
  codesAbroad: {
    fields: ({ hsCodesByDestination }) =>
      Object.entries(hsCodesByDestination ?? {}).map(([country, code]) => (
        <Field key={country} name={`hsCodesByDestination.${country}`} label={`Code for ${country}`} value={code} />
      )),
    read(values, { hsCodesByDestination: stored }) {
      if (!stored) return {};
      const codes = Object.keys(stored).map((country) => [country, values.text(`hsCodesByDestination.${country}`)]);
      return { hsCodesByDestination: Object.fromEntries(codes.filter(([, code]) => code)) };
    },
  },
  suggestedCode: { fields: (product) => <CodeField product={product} />, read: readCode },
  origin: {
    fields: ({ countryOfOrigin }) => (
      <Field name="countryOfOrigin" label="Country of origin" hint={COUNTRY_HINT} value={countryOfOrigin} />
    ),
    read: (values) => ({ countryOfOrigin: values.optional("countryOfOrigin") }),
  },
  weight: {
    fields: ({ weightKg }) => <Field name="weightKg" label="Weight of one unit (kg)" type="number" value={weightKg} />,
    read: (values) => ({ weightKg: values.number("weightKg") }),
  },
  unit: {
    fields: ({ unit }) => (
      <Field name="unit" label="Sold by the" hint="Such as pair or dozen. Blank is the piece." value={unit} />
    ),
    read: (values, { unit }) => (values.optional("unit") === unit ? {} : { unit: values.optional("unit") }),
  },
  usmca: {
    fields: ({ usmca }) => <Select name="criterion" label="USMCA claim" options={CRITERIA} value={usmca?.criterion} />,
    read: (values) => ({ usmca: values.text("criterion") ? { criterion: values.text("criterion") } : null }),
  },
  manufacturer: {
    fields: ({ manufacturer }) => (
      <Group title="Manufacturer">
        <Field name="manufacturer.name" label="Name" value={manufacturer?.name} />
        <AddressFields name="manufacturer.address" value={manufacturer?.address} />
      </Group>
    ),
    read: (values, { manufacturer: stored }) => ({
      manufacturer:
        stored || values.hasAny("manufacturer")
          ? {
              name: values.text("manufacturer.name"),
              address: readOptionalAddress(values, "manufacturer.address") ?? undefined,
            }
          : undefined,
    }),
  },
  metals: {
    fields: ({ section_232: metals }) => (
      <Group title="Metal content (Section 232)">
        <Field
          name="section_232.metalWeightKg"
          label="Metal in one unit (kg)"
          type="number"
          value={metals?.metalWeightKg}
        />
        {Object.entries(METAL_COUNTRIES).map(([name, label]) => (
          <Field key={name} name={`section_232.${name}`} label={label} value={metals?.[name] as string | null} />
        ))}
      </Group>
    ),
    read(values, { section_232: stored }) {
      if (!stored && !values.hasAny("section_232")) return {};
      const countries = Object.keys(METAL_COUNTRIES).map((name) => [name, values.optional(`section_232.${name}`)]);
      const metalWeightKg = values.number("section_232.metalWeightKg");
      return { section_232: { ...stored, ...Object.fromEntries(countries), metalWeightKg } };
    },
  },
  agency: { fields: agencyFields, read: readAgencyFields },
} satisfies Record<string, Part>;

export type PartName = keyof typeof PARTS;

export function ProductFields({ product, parts }: { product: Product; parts: PartName[] }): VNode {
  return (
    <>
      {parts.map((name) => (
        <Fragment key={name}>{PARTS[name].fields(product)}</Fragment>
      ))}
    </>
  );
}

export function readParts(product: Product, parts: PartName[], values: Values): Omit<ProductInput, "id" | "sku"> {
  return Object.assign({}, ...parts.map((name) => PARTS[name].read(values, product)));
}

/** A sync keeps the fields that it is not sent. */
export function saveProduct(product: Product, parts: PartName[], values: Values): Promise<unknown> {
  return api.syncProducts({ items: [{ sku: product.sku, ...readParts(product, parts, values) }] });
}
