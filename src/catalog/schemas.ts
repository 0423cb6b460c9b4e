import { z } from "@hono/zod-openapi";
import { tariffFacts } from "../tariff/facts.ts";
import {
  address,
  chosenId,
  clearable,
  country,
  hsCode,
  list,
  metadata,
  metalCountry,
  recordId,
  text,
  uniqueBy,
} from "../values/fields.ts";
import { formatHsCode } from "../values/hs-code.ts";
import { abroad } from "./destinations.ts";

const manufacturer = z.object({ name: text(200), address: address.nullish() }).openapi("Manufacturer");

const usmca = z.object({
  criterion: z
    .string()
    .trim()
    .toUpperCase()
    .pipe(z.enum(["A", "B", "C", "D"]))
    .openapi({ description: "Origin criterion: A, B, C or D.", example: "B" }),
});

export const section232 = z
  .looseObject({
    metalWeightKg: clearable(z.number().min(0).max(1_000_000)).openapi({
      description: "Steel, aluminium and copper in one unit.",
    }),
    steelMeltCountry: clearable(metalCountry),
    aluminumSmeltCountry: clearable(metalCountry),
    aluminumSecondarySmeltCountry: clearable(metalCountry),
    aluminumCastCountry: clearable(metalCountry),
  })
  .refine((value) => metadata.safeParse(value).success, "section_232 is limited to 16 KB and 16 levels.")
  .openapi("Section232");

export const agencyData = z
  .looseObject({})
  .refine((value) => metadata.safeParse(value).success, "agencyData is limited to 16 KB and 16 levels.")
  .openapi("AgencyData", {
    description:
      "What another agency asks about the goods: fdaProductCode, fdaFacilityRegistration, cpscCertificate, laceySpecies, laceyHarvestCountry, or anything else. All of it reaches the broker's worksheet.",
  });

export const component = z
  .object({
    productId: recordId,
    quantity: z.number().int().min(1).max(1_000_000).openapi({ description: "Units of this part in one kit." }),
    share: z.number().positive().max(1_000_000_000).optional().openapi({
      description: "The relative value of one unit of this part, such as its list price. It divides the kit's price.",
    }),
  })
  .openapi("Component");

export type Component = z.output<typeof component>;

export const MAX_COMPONENTS = 50;

const components = list(component, 0, MAX_COMPONENTS)
  .superRefine(uniqueBy<Component>("productId"))
  .transform((parts) => (parts.length > 0 ? parts : null));

export const hsCodesByDestination = z.record(z.string(), hsCode).transform((given, context) => {
  const codes: Record<string, string> = {};
  for (const [name, code] of Object.entries(given)) {
    const destination = country.safeParse(name).data;
    const refuse = (message: string): void => context.addIssue({ code: "custom", path: [name], message });
    if (!destination) refuse("Name the destination by its two-letter ISO code.");
    else if (!abroad(destination)) refuse("The US code goes in hsCode.");
    else if (destination in codes) refuse(`${destination} is named twice.`);
    else codes[destination] = code;
  }
  return Object.keys(codes).length > 0 ? codes : null;
});

function formatCodes(codes: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(codes).map(([destination, code]) => [destination, formatHsCode(code)]));
}

const materials = z.union([text(1000), list(text(100), 0, 20).transform((names) => names.join(", ") || null)]);

export const productDetails = z.object({
  description: clearable(text(2000)).openapi({ description: "What the item is and what it is made of, in English." }),
  category: clearable(text(300)),
  hsCode: clearable(hsCode),
  hsCodesByDestination: clearable(hsCodesByDestination).openapi({
    description: "Codes for other countries than the US, whose code is hsCode. It replaces all that are stored.",
    example: { CA: "6109.10.0022" },
  }),
  countryOfOrigin: clearable(country).openapi({ description: "Where it was made, not where it is stocked." }),
  weightKg: clearable(z.number().min(0).max(1_000_000)).openapi({ description: "Net weight of one unit." }),
  unit: clearable(text(20)).openapi({ description: "What a quantity of 1 is. The default is pcs.", example: "pair" }),
  materials: clearable(materials),
  manufacturer: clearable(manufacturer),
  usmca: clearable(usmca),
  section_232: clearable(section232),
  group: clearable(text(300)).openapi({ description: "Variants of one article share it.", example: "harbour-tee" }),
  customsDescription: clearable(text(2000)).openapi({
    description: "What customs is told that the item is. It is used in place of the description.",
  }),
  requiresShipping: clearable(z.boolean()).openapi({
    description: "False for a download, a service or a gift card. The default is true.",
  }),
  components: clearable(components).openapi({ description: "The parts of a kit, which are declared in its place." }),
  agencyData: clearable(agencyData),
  tariffFacts: clearable(tariffFacts),
});

/** As stored: `hsCode` is digits only, and a cleared field is null. */
export type ProductDetails = z.output<typeof productDetails>;

export const productInput = z
  .object({
    id: chosenId.optional(),
    sku: text(100),
    name: text(300).optional().openapi({ description: "Needed for a new SKU." }),
    ...productDetails.shape,
  })
  .openapi("ProductInput");

export type ProductInput = z.output<typeof productInput>;

export interface Product {
  id: string;
  sku: string;
  name: string;
  details: ProductDetails;
}

export const productResponse = z
  .object({
    id: z.string(),
    sku: z.string(),
    name: z.string(),
    description: z.string().nullable(),
    category: z.string().nullable(),
    hsCode: z.string().nullable().openapi({ example: "6109.10.0012" }),
    hsCodesByDestination: z.record(z.string(), z.string()).nullable(),
    countryOfOrigin: z.string().nullable(),
    weightKg: z.number().nullable(),
    unit: z.string().nullable(),
    materials: z.string().nullable(),
    manufacturer: manufacturer.nullable(),
    usmca: usmca.nullable(),
    section_232: section232.nullable(),
    group: z.string().nullable(),
    customsDescription: z.string().nullable(),
    requiresShipping: z.boolean(),
    components: z.array(component).nullable(),
    agencyData: agencyData.nullable(),
    tariffFacts: tariffFacts.nullable(),
  })
  .openapi("Product");

export function presentProduct({ id, sku, name, details }: Product): z.output<typeof productResponse> {
  return {
    id,
    sku,
    name,
    description: details.description ?? null,
    category: details.category ?? null,
    hsCode: details.hsCode ? formatHsCode(details.hsCode) : null,
    hsCodesByDestination: details.hsCodesByDestination ? formatCodes(details.hsCodesByDestination) : null,
    countryOfOrigin: details.countryOfOrigin ?? null,
    weightKg: details.weightKg ?? null,
    unit: details.unit ?? null,
    materials: details.materials ?? null,
    manufacturer: details.manufacturer ?? null,
    usmca: details.usmca ?? null,
    section_232: details.section_232 ?? null,
    group: details.group ?? null,
    customsDescription: details.customsDescription ?? null,
    requiresShipping: details.requiresShipping ?? true,
    components: details.components ?? null,
    agencyData: details.agencyData ?? null,
    tariffFacts: details.tariffFacts ?? null,
  };
}
