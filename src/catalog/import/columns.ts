import type { Columns } from "../../platform/table/header.ts";

const WEIGHT = ["weight", "net weight", "unit weight", "item weight", "poids"];
const weightIn = (...units: string[]): string[] =>
  units.flatMap((unit) => WEIGHT.flatMap((name) => [`${name} ${unit}`, `${name} in ${unit}`]));
const ofManufacturer = (...parts: string[]): string[] => parts.map((part) => `manufacturer ${part}`);

/** The headings of a product file. They are also the attribute names of a file with one row per attribute. */
export const PRODUCT_COLUMNS = {
  sku: [
    "SKU",
    "Variant SKU",
    "Item Number",
    "product sku",
    "item sku",
    "seller sku",
    "sku code",
    "sku id",
    "sku number",
    "item no",
    "item code",
    "product code",
    "product number",
    "supplier part number",
    "part number",
    "part no",
    "article number",
    "stock code",
    "ugs",
    "product id",
    "item id",
  ],
  name: [
    "Name",
    "Product Name",
    "Title",
    "item name",
    "product title",
    "item title",
    "product",
    "nom",
    "nom du produit",
  ],
  description: [
    "customs description",
    "description",
    "product description",
    "item description",
    "goods description",
    "description of goods",
    "body html",
    "long description",
    "desc",
  ],
  shortDescription: ["short description"],
  category: ["category", "product category", "categories", "product type", "class name", "categorie"],
  hsCode: [
    ...["hts", "htsus", "hs", "tariff", "harmonized", "harmonised", "commodity", "customs"].map(
      (name) => `${name} code`,
    ),
    ...["hts", "hs", "tariff"].flatMap((name) => [name, `${name} number`, `${name} no`]),
    "htsus",
    "hs tariff code",
    "variant hs code",
    "harmonized system code",
    "harmonized tariff code",
    "tariff classification",
    "provided hs",
    "code sh",
    "meta hs code",
  ],
  countryOfOrigin: [
    "country of origin",
    "origin country",
    "origin",
    "coo",
    "made in",
    "country of manufacture",
    "country region of origin",
    "country code of origin",
    "origin country code",
    "variant country of origin",
    "pays d'origine",
    "meta country of origin",
  ],
  destinationCountry: ["destination country", "destination", "destination country code", "ship to country"],
  kilograms: weightIn("kg", "kgs", "kilograms"),
  grams: ["variant grams", "weight value grams", "grams", ...weightIn("g", "grams")],
  pounds: weightIn("lb", "lbs", "pounds"),
  ounces: weightIn("oz", "ounces"),
  weight: [...WEIGHT, "variant weight"],
  weightUnit: ["weight unit", "weight uom", "unit of weight", "variant weight unit"],
  unit: ["unit", "unit of measure", "uom"],
  materials: [
    "materials",
    "material",
    "composition",
    "material composition",
    "fibre content",
    "fiber content",
    "fabric",
  ],
  manufacturerName: ["manufacturer", "manufacturer name", "producer", "fabricant"],
  manufacturerStreet: ofManufacturer("street", "address", "address street", "address 1"),
  manufacturerCity: ofManufacturer("city", "address city"),
  manufacturerRegion: ofManufacturer("region", "state", "province", "address region"),
  manufacturerPostalCode: ofManufacturer("postal code", "zip", "address postal code"),
  manufacturerCountry: ofManufacturer("country", "address country"),
  usmcaCriterion: ["usmca criterion", "cusma criterion", "origin criterion"],
  metalWeightKg: ["metal weight kg"],
  steelMeltCountry: ["steel melt country"],
  aluminumSmeltCountry: ["aluminum smelt country"],
  aluminumSecondarySmeltCountry: ["aluminum secondary smelt country"],
  aluminumCastCountry: ["aluminum cast country"],
} satisfies Columns<string>;

/** The columns that say how a file is laid out. */
const LAYOUT_COLUMNS = {
  attribute: ["attribute name", "attribute", "attribute key", "attr name", "property", "field name"],
  value: ["attribute value", "attr value", "property value", "field value", "value"],
  handle: ["handle", "url handle"],
  option1: ["option1 value"],
  option2: ["option2 value"],
  option3: ["option3 value"],
  variantPrice: ["variant price"],
  type: ["type"],
  id: ["id"],
  parent: ["parent"],
} satisfies Columns<string>;

export const FILE_COLUMNS = { ...PRODUCT_COLUMNS, ...LAYOUT_COLUMNS };

export type ProductColumn = keyof typeof PRODUCT_COLUMNS;
export type FileColumn = keyof typeof FILE_COLUMNS;
