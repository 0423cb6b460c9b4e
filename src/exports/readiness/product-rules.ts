import { declaredDescription } from "../../catalog/descriptions.ts";
import type { Product } from "../../catalog/schemas.ts";
import { isKit } from "../../catalog/shipping.ts";
import { countryName } from "../../values/countries.ts";
import { formatHsCode, isWellFormedHsCode } from "../../values/hs-code.ts";
import type { Graded } from "./codes/codes.ts";
import type { Finding } from "./finding.ts";
import { checkManufacturerId } from "./paperwork.ts";
import { hasOnlyQualities } from "./qualities.ts";
import { isVague } from "./vague.ts";

type ProductRule = (product: Product, isEmbargoed: (country: string) => boolean) => Finding | undefined;

// OFAC's embargoes on parts of a country. Those on whole countries are in the tariff data.
const EMBARGOED_REGIONS = /crimea|sevastopol|simferopol|donetsk|lu[hg]ansk/i;

// The region by its names, and its larger cities, since an address often leaves the region out.
const XINJIANG =
  /xinjiang|sinkiang|新疆|(?<!\p{L})(xuar|xj|uygh?ur|uighur|[uü]r[uü]mqi|wulumuqi|kashgar|kashi|hotan|aksu|korla|shihezi|turpan|hami|changji|karamay|yining)(?!\p{L})/iu;

const METAL_CHAPTERS = /^(72|73|74|76)/;
const METAL_WORDS = /\b(steel|iron|alumini?um|copper|brass)\b/i;

function missing(graded: Graded, field: string, message: string): Finding {
  return { ...graded, field, message, missing: field };
}

const checkHsCode: ProductRule = ({ sku, details: { hsCode } }) => {
  const field = "hsCode";
  if (!hsCode)
    return missing(
      { code: "MISSING_HS_CODE", severity: "error" },
      field,
      `Product ${sku} has no tariff code. Sync it with its ten-digit hsCode.`,
    );
  if (!isWellFormedHsCode(hsCode)) {
    const message = `Product ${sku} has the tariff code ${hsCode}, which is not a code of 6, 8 or 10 digits. Check for a lost leading zero, and sync it with the whole hsCode.`;
    return { code: "INVALID_HS_CODE", severity: "error", field, message };
  }
  if (hsCode.length === 10) return undefined;
  const message = `Product ${sku} has the ${hsCode.length}-digit code ${formatHsCode(hsCode)}, and an entry needs ten. Sync it with the whole hsCode, or the broker must complete it.`;
  return { code: "INCOMPLETE_HS_CODE", severity: "warning", field, message };
};

const checkOrigin: ProductRule = ({ sku, details: { countryOfOrigin, manufacturer } }, isEmbargoed) => {
  if (!countryOfOrigin) {
    const message = `Product ${sku} has no country of origin. Sync it with the countryOfOrigin where it was made.`;
    return missing({ code: "MISSING_COUNTRY_OF_ORIGIN", severity: "error" }, "countryOfOrigin", message);
  }
  const embargoed = (field: string, place: string): Finding => {
    const message = `Product ${sku} comes from ${place}, which is under a US embargo. Take it out of the orders, or correct ${field}.`;
    return { code: "EMBARGOED_ORIGIN", severity: "error", field, message };
  };
  if (isEmbargoed(countryOfOrigin)) return embargoed("countryOfOrigin", countryName(countryOfOrigin));
  const made = manufacturer?.address;
  if (!made) return undefined;
  if (isEmbargoed(made.country)) return embargoed("manufacturer.address", countryName(made.country));
  const region = ["UA", "RU"].includes(made.country) && EMBARGOED_REGIONS.exec(`${made.city} ${made.region}`)?.[0];
  return region ? embargoed("manufacturer.address", region) : undefined;
};

const checkDescription: ProductRule = ({ sku, name, details }) => {
  const description = declaredDescription(details);
  const fix =
    'Sync it with a description of what it is and what it is made of, such as "men\'s knitted cotton T-shirt".';
  const shown = description ?? name;
  if (isVague(shown) || (description && hasOnlyQualities(description, name, details.hsCode))) {
    const message = `Product ${sku} is described as "${shown.slice(0, 100)}", which does not say what it is, so customs may reject it as vague. ${fix}`;
    return {
      code: "VAGUE_DESCRIPTION",
      severity: "warning",
      field: details.customsDescription ? "customsDescription" : "description",
      message,
      missing: description ? undefined : "description",
    };
  }
  if (description) return undefined;
  return missing(
    { code: "MISSING_DESCRIPTION", severity: "warning" },
    "description",
    `Product ${sku} has no description, so the invoice shows its name. ${fix}`,
  );
};

const checkWeight: ProductRule = ({ sku, details: { weightKg } }) => {
  if (weightKg) return undefined;
  return missing(
    { code: "MISSING_WEIGHT", severity: "warning" },
    "weightKg",
    `Product ${sku} has no weight. Sync it with the weightKg of one unit.`,
  );
};

const checkManufacturer: ProductRule = ({ sku, details: { manufacturer } }) => {
  if (manufacturer?.address) return undefined;
  const message = `Product ${sku} lacks its manufacturer's ${manufacturer ? "address" : "name and address"}, from which the entry's manufacturer ID is built. Sync it with manufacturer.`;
  return missing({ code: "MISSING_MANUFACTURER", severity: "warning" }, "manufacturer", message);
};

export function seemsInXinjiang(manufacturer: Product["details"]["manufacturer"]): boolean {
  const made = manufacturer?.address;
  if (!manufacturer || (made && made.country !== "CN")) return false;
  const named = XINJIANG.test(`${made?.city} ${made?.region}`) || /xinjiang|新疆/i.test(manufacturer.name);
  return named || /^8[34]\d{4}$/.test(made?.postalCode ?? "");
}

const checkXinjiang: ProductRule = ({ sku, details: { manufacturer } }) => {
  if (!seemsInXinjiang(manufacturer)) return undefined;
  const message = `The maker of product ${sku} appears to be in Xinjiang. The US presumes that such goods are made with forced labour (UFLPA), and detains them unless the importer proves otherwise. Ask the broker before you ship.`;
  return { code: "XINJIANG_MANUFACTURER", severity: "warning", field: "manufacturer", message, flag: "uflpa_review" };
};

/** A guess from the chapter and the materials, for goods that the Section 232 list at hand does not name. */
export function checkMetalContent({ sku, details: { hsCode, materials, section_232 } }: Product): Finding[] {
  const metal = METAL_CHAPTERS.test(hsCode ?? "") || METAL_WORDS.test(materials ?? "");
  if (!metal || Object.values(section_232 ?? {}).some((value) => value !== null)) return [];
  const message = `Product ${sku} contains steel, aluminium or copper, so Section 232 may apply. Sync it with section_232: the metal's weight and where it was melted or smelted.`;
  return [
    {
      ...missing({ code: "METALS_REVIEW_RECOMMENDED", severity: "warning" }, "section_232", message),
      flag: "metals_review",
    },
  ];
}

// A kit is declared as its parts, so one that is still here could not be taken apart.
const checkKit: ProductRule = (product) => {
  if (!isKit(product)) return undefined;
  const message = `Product ${product.sku} is a kit that lacks one of its parts in the catalog, or is itself inside a kit. Correct the components.`;
  return { code: "UNUSABLE_KIT", severity: "error", field: "components", message };
};

const RULES: ProductRule[] = [
  checkKit,
  checkHsCode,
  checkOrigin,
  checkDescription,
  checkWeight,
  checkManufacturer,
  checkManufacturerId,
  checkXinjiang,
];

/** The checks that hold for every destination. */
export function checkProduct(product: Product, isEmbargoed: (country: string) => boolean): Finding[] {
  return RULES.flatMap((rule) => rule(product, isEmbargoed) ?? []);
}
