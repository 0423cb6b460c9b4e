import type { Columns } from "../../formats/table/header.ts";

const WEIGHT = ["weight", "net weight", "unit weight", "item weight", "poids"];
const weightIn = (...units: string[]): string[] =>
  units.flatMap((unit) => WEIGHT.flatMap((name) => [`${name} ${unit}`, `${name} in ${unit}`]));
const ofManufacturer = (...parts: string[]): string[] => parts.map((part) => `manufacturer ${part}`);
const ofSection232 = (name: string): string[] => [name, `section 232 ${name}`];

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
    "sku key",
    "item #",
    "part #",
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
  // "Customs Description" has always been read into this field too, and programs rely on it.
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
  shortDescription: ["short description", "description courte"],
  customsDescription: ["customs description"],
  category: ["category", "product category", "categories", "product type", "class name", "categorie"],
  group: ["group", "variant group", "item group id", "parent sku"],
  requiresShipping: ["requires shipping", "variant requires shipping"],
  hsCode: [
    ...["hts", "htsus", "hs", "tariff", "harmonized", "harmonised", "commodity", "customs"].map(
      (name) => `${name} code`,
    ),
    ...["hts", "hs", "tariff"].flatMap((name) => [name, `${name} number`, `${name} no`]),
    "htsus",
    "us hts",
    "us hts code",
    "hts 10",
    "hs 10",
    "hs 6",
    "hs 6 code",
    "hs tariff",
    "hs tariff code",
    "variant hs code",
    "harmonized system code",
    "harmonized tariff code",
    "tariff classification",
    "provided hs",
    "provided hs code",
    "code sh",
    "meta hs code",
    "meta hs tariff number",
    "customs tariff no",
    "customs tariff number",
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
    "country of origin code",
    "country origin",
    "variant country of origin",
    "pays d'origine",
    "meta country of origin",
    "meta origin country",
  ],
  destinationCountry: [
    "destination country",
    "destination",
    "destination country code",
    "country of destination",
    "dest country",
    "ship to country",
  ],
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
  usmcaCriterion: ["usmca criterion", "cusma criterion", "origin criterion", "usmca origin criterion"],
  metalWeightKg: ofSection232("metal weight kg"),
  steelMeltCountry: ofSection232("steel melt country"),
  aluminumSmeltCountry: ofSection232("aluminum smelt country"),
  aluminumSecondarySmeltCountry: ofSection232("aluminum secondary smelt country"),
  aluminumCastCountry: ofSection232("aluminum cast country"),
  section232Other: ["section 232 other"],
  components: ["components"],
  agencyData: ["agency data"],
  hsCodesByDestination: ["hs codes by destination"],
} satisfies Columns<string>;

/** The columns that say how a file is laid out. Those without a heading get one from a store's layout. */
const LAYOUT_COLUMNS = {
  attribute: ["attribute name", "attribute", "attribute key", "attr name", "attr", "property", "field name"],
  value: ["attribute value", "attr value", "property value", "field value", "value"],
  handle: ["handle", "url handle"],
  option1: ["option1 value"],
  option2: ["option2 value"],
  option3: ["option3 value"],
  option4: [],
  option5: [],
  option6: [],
  rowKind: [],
  giftCard: [],
  secondCategory: [],
  variantPrice: ["variant price"],
  type: ["type"],
  id: ["id"],
  parent: ["parent"],
} satisfies Columns<string>;

export const FILE_COLUMNS = { ...PRODUCT_COLUMNS, ...LAYOUT_COLUMNS };

export type ProductColumn = keyof typeof PRODUCT_COLUMNS;
export type FileColumn = keyof typeof FILE_COLUMNS;

/** A file has a row for each attribute of a product, or one for each SKU. */
export const PROFILES = ["attribute_row", "sku_row"] as const;

/** The names by which a key is allowed product files. Both read the same. */
export const PRODUCT_ADAPTERS = ["catalog-excel", "extended-excel"] as const;
