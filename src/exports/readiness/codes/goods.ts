import type { Meanings } from "./meaning.ts";

export const ORDER_CODES = {
  NO_ELIGIBLE_ORDERS: {
    severity: "error",
    means: "Every order was left out, or none is open.",
    remedy: "Read the reasons in `excluded_orders`, and plan with other orders.",
  },
  ZERO_VALUE: {
    severity: "error",
    means: "A line is worth 0.00.",
    remedy: "Sync the order with a fair value. Gifts and samples need one too.",
  },
  STORE_BEHIND: {
    severity: "warning",
    means:
      "A [connected store](stores.md) is paused, unauthorized, failing, in its first sync, or over 30 minutes behind.",
    remedy: "Sync the store, and plan again.",
  },
  STORE_ORDERS_UNREAD: {
    severity: "warning",
    means: "A connected store has orders that could not be stored as they now are.",
    remedy: "Read the problems of the store in `details.storeId`.",
  },
  ORDER_PARTLY_FULFILLED: {
    severity: "warning",
    means:
      "The order's store or file calls it partly fulfilled, or it went in several parcels. All of its lines are still declared.",
    remedy:
      "Check that the parcel holds all of them. If it does not, correct the order's lines or leave it out of the plan.",
  },
  ORDERS_EXCLUDED: {
    severity: "info",
    means: "Some of the orders will not ship in this export.",
    remedy: "Read the reasons in `excluded_orders`, and keep those parcels off the truck.",
  },
  ORDERS_ON_HOLD: {
    severity: "info",
    means: "You planned all open orders, and the account has others on hold.",
    remedy: "Reopen any that should ship, and plan again.",
  },
  MISSING_CONSIGNEE: {
    severity: "info",
    means: "An order lacks the consignee's name, street or city.",
    remedy: "Sync the order with its `consignee`.",
  },
  LINES_NOT_SHIPPED: {
    severity: "info",
    means: "Lines that need no shipping, such as gift cards, are not declared.",
    remedy: "Check that none of those goods is in a parcel.",
  },
  KIT_PRICE_SHARED: {
    severity: "info",
    means: "A kit's price was divided evenly among its parts.",
    remedy: "To divide it by their worth, give each component a `share`.",
  },
  STALE_EXCHANGE_RATE: {
    severity: "info",
    means: "An order was converted at a Bank of Canada rate that is now more than a week old.",
    remedy: "Check the rate, or set the account's own `exchangeRates` and sync the order again.",
  },
} as const satisfies Meanings;

export const PRODUCT_CODES = {
  MISSING_HS_CODE: {
    severity: "error",
    means: "The product has no tariff code.",
    remedy:
      "Set its `hsCode`. For up to 200 products, `details.suggestion` has the classifier's code, which is never applied for you.",
  },
  INVALID_HS_CODE: {
    severity: "error",
    means: "The code does not have 6, 8 or 10 digits.",
    remedy: "Correct it. A spreadsheet may have dropped a leading zero.",
  },
  UNKNOWN_HS_CODE: {
    severity: "error",
    means: "The code is not in the US tariff schedule.",
    remedy:
      "Choose a current one. `details.nearest` has up to five under its heading, and `details.successors` has those that replaced an ended code.",
  },
  MISSING_COUNTRY_OF_ORIGIN: {
    severity: "error",
    means: "The product does not say where it was made.",
    remedy: "Set its `countryOfOrigin`.",
  },
  UNUSABLE_KIT: {
    severity: "error",
    means: "One of a kit's parts is not in the catalog, or is itself a kit.",
    remedy: "Correct the kit's `components`.",
  },
  INCOMPLETE_HS_CODE: {
    severity: "warning",
    means: "The code has 6 or 8 digits, and an entry needs 10.",
    remedy: "Give all ten digits, or the broker must complete it.",
  },
  SPECIAL_PROVISION: {
    severity: "warning",
    means: "The code is in chapter 98 or 99, which change the duty on goods and do not classify them.",
    remedy: "Give the goods' own code, from chapters 1 to 97.",
  },
  MISSING_DESCRIPTION: {
    severity: "warning",
    means: "The product has no description, so the invoice shows its name.",
    remedy: "Say what it is and what it is made of, in `description` or `customsDescription`.",
  },
  VAGUE_DESCRIPTION: {
    severity: "warning",
    means: 'No word of the description names an article, as in "gift", "auto parts" or "Hand-carved cherry".',
    remedy: 'Describe it as in "men\'s knitted cotton T-shirt".',
  },
  MISSING_WEIGHT: {
    severity: "warning",
    means: "The product has no weight.",
    remedy: "Set `weightKg` to the weight of one unit.",
  },
  MISSING_MANUFACTURER: {
    severity: "warning",
    means: "The maker's name or address is missing.",
    remedy: "Set its `manufacturer`. The entry's manufacturer ID is built from it.",
  },
  MANUFACTURER_ID_UNAVAILABLE: {
    severity: "info",
    means: "No [manufacturer ID](documents.md#manufacturer-ids) can be built from the maker's name and address.",
    remedy: "Write the name and city in Latin letters, and give a Canadian maker's province as `region`.",
  },
  MANUFACTURER_OUTSIDE_ORIGIN: {
    severity: "info",
    means: "A textile's maker is not in its country of origin.",
    remedy: "Name the factory that made it, and not the brand or the wholesaler.",
  },
  UNIT_NOT_PAIRS: {
    severity: "info",
    means: "The schedule counts these goods in pairs, and the product is sold in another unit.",
    remedy: "If a quantity of 1 is a pair, set its `unit` to `pair`.",
  },
  HS_CODE_NOT_IN_SAMPLE: {
    severity: "info",
    means: "Only the sample schedule is loaded, and it lacks the code. The product's duty is not in the estimate.",
    remedy: "Ask the operator to [load the full schedule](reference-data.md).",
  },
} as const satisfies Meanings;

export const RESTRICTION_CODES = {
  EMBARGOED_ORIGIN: {
    severity: "error",
    means:
      "The origin or the maker's country is under a US embargo on the entry date, or the maker is in Crimea, Donetsk or Luhansk.",
    remedy: "Take the product out of the orders, or correct its origin or maker.",
  },
  IMPORT_BANNED: {
    severity: "error",
    means: "Goods of this code and origin may not enter on the entry date.",
    remedy: "Take the product out of the orders, or correct its code or origin.",
  },
  POSSIBLE_IMPORT_BAN: {
    severity: "warning",
    means: "A ban may cover the goods, and the data cannot decide.",
    remedy: "Give all ten digits of the code, and ask the broker before you ship.",
  },
  XINJIANG_MANUFACTURER: {
    severity: "warning",
    means:
      "The maker's name, city, region or postal code points to Xinjiang. The US presumes that such goods are made with forced labour, and detains them.",
    remedy: "Ask the broker before you ship.",
  },
  POSSIBLE_ADCVD: {
    severity: "warning",
    means: "An AD/CVD order names the code and origin. The entry is then formal, and that duty is not in the estimate.",
    remedy:
      "Read the order's scope. If it does not cover the product, [dismiss its US screening result](remedies.md#decisions).",
  },
  SIMA_AT_RISK: {
    severity: "info",
    means: "The product was screened as at risk of a Canadian anti-dumping measure.",
    remedy: "Review its [screening result](remedies.md#decisions).",
  },
  SANCTIONED_REGION: {
    severity: "info",
    means: "The origin is a country of which some regions are under an embargo.",
    remedy: "Check where the goods were made.",
  },
} as const satisfies Meanings;

/** The programmes file names most of these, and says which tariff codes get them. */
export const AGENCY_CODES = {
  FDA_PRIOR_NOTICE: {
    severity: "warning",
    means: "The goods look like food, supplements or pet food.",
    remedy: "Have prior notice filed with the FDA at least two hours before the truck arrives.",
  },
  USDA_REGULATED: {
    severity: "warning",
    means: "The goods look like animal or plant products.",
    remedy: "Ask the broker whether they need a USDA permit or certificate, before the truck leaves.",
  },
  TTB_PERMIT: {
    severity: "warning",
    means: "The goods look like alcohol or tobacco. Their excise tax is not in the estimate.",
    remedy: "Check that the importer holds a TTB permit.",
  },
  ATF_PERMIT: {
    severity: "warning",
    means: "The goods look like arms or ammunition.",
    remedy: "Check that the importer holds an ATF import permit.",
  },
  FDA_REGULATED: {
    severity: "info",
    means: "The goods look like drugs, cosmetics, devices, eyewear, tableware or tobacco.",
    remedy: "Give the product its `fdaProductCode`.",
  },
  MISSING_AGENCY_DATA: {
    severity: "info",
    means: "The FDA is flagged, and the product lacks the data that the broker will ask for.",
    remedy: "Add what `details.lacking` names to its `agencyData`.",
  },
  CPSC_CERTIFICATE: {
    severity: "info",
    means: "The goods may be children's products, or fall under a product safety rule.",
    remedy: "If they do, give the product its `cpscCertificate`.",
  },
  LACEY_ACT: {
    severity: "info",
    means: "The goods may hold wood or other plant material. Only a formal entry is flagged.",
    remedy: "If they do, give the product its `laceySpecies` and `laceyHarvestCountry`.",
  },
  FISH_AND_WILDLIFE: {
    severity: "info",
    means: "The goods may hold parts of wild animals, such as fur or shell.",
    remedy: "If they do, tell the broker, since they need a declaration.",
  },
  EPA_TSCA: {
    severity: "info",
    means: "The goods look like chemical products.",
    remedy: "Ask the broker whether they need a TSCA certification or a pesticide notice.",
  },
  FCC_RADIO: {
    severity: "info",
    means: "The goods may be radio devices.",
    remedy: "If they are, check that they have an FCC equipment authorization.",
  },
} as const satisfies Meanings;
