import { csvOf, dollars, fedexFile, upsFile } from "./parcel-files.ts";

// An invoice with known errors. It is priced here in whole cents, with none of the product's code.

const ZONES = [2, 3, 4, 5, 6, 7, 8];
const MAX_POUNDS = 70;
const SERVICES = {
  Ground: { base: 900, perPound: 41, perZone: 57, discount: 35, minimum: 875 },
  Express: { base: 2600, perPound: 173, perZone: 311, discount: 52, minimum: 1850 },
};
/** Each week's Monday, and its fuel rate in hundredths of a percent. */
const WEEKS = [
  { monday: 2, fuel: 1525 },
  { monday: 9, fuel: 1600 },
  { monday: 16, fuel: 1475 },
];
const DIVISOR = 166;
const RESIDENTIAL = 550;
const WAIVED_FEE = 395;
const ERRORS = ["rate", "fuel", "accessorial", "weight", "duplicate", "waived", "late"];

const march = (day) => `2026-03-${String(day).padStart(2, "0")}`;
const share = (cents, parts, whole) => Math.floor((2 * cents * parts + whole) / (2 * whole));
const listRate = ({ base, perPound, perZone }, zone, pounds) => base + perPound * pounds + perZone * (zone - 2);

function netRate(service, zone, pounds) {
  const terms = SERVICES[service];
  return Math.max(terms.minimum, share(listRate(terms, zone, pounds), 100 - terms.discount, 100));
}

function agreementOf(carrier) {
  const pounds = Array.from({ length: MAX_POUNDS }, (_, index) => index + 1);
  return csvOf([
    { carrier, currency: "USD", effective_from: "2026-01-01", term: "divisor", value: DIVISOR },
    ...Object.entries(SERVICES).flatMap(([service, terms]) => [
      { term: "discount", service, value: terms.discount },
      { term: "minimum", service, value: dollars(terms.minimum) },
      ...ZONES.flatMap((zone) =>
        pounds.map((weight) => ({
          term: "rate",
          service,
          zone,
          weight,
          value: dollars(listRate(terms, zone, weight)),
        })),
      ),
    ]),
    ...WEEKS.map(({ monday, fuel }) => ({ term: "fuel", from: march(monday), value: dollars(fuel) })),
    { term: "accessorial", charge: "Residential", value: dollars(RESIDENTIAL) },
    { term: "waived", charge: "Delivery Area" },
    { term: "guarantee", service: "Express", value: 1 },
    { term: "holiday", from: "2026-01-01" },
  ]);
}

/** Whole numbers from `min` to `max`, the same for the same seed (the Park-Miller generator). */
function diceOf(seed) {
  let state = seed;
  return (min, max) => {
    state = (state * 48_271) % 2_147_483_647;
    return min + (state % (max - min + 1));
  };
}

/** One shipment as billed, and in `owed` the cents of each finding that it must get. */
function shipmentOf(tracking, roll) {
  const errors = new Set(ERRORS.filter(() => roll(1, 25) === 1));
  const service = errors.has("late") || roll(1, 4) === 1 ? "Express" : "Ground";
  const [zone, week, tenths] = [roll(2, 8), WEEKS[roll(0, 2)], roll(1, 400)];
  const sides = [roll(40, 200), roll(40, 180), roll(20, 140)];
  const volume = sides.reduce((product, side) => product * Math.ceil(side / 10), 1);
  const pounds = Math.max(Math.ceil(tenths / 10), Math.ceil(volume / DIVISOR));
  const billedPounds = pounds + (errors.has("weight") ? roll(1, 12) : 0);
  const home = errors.has("accessorial") || roll(1, 3) === 1 ? RESIDENTIAL : 0;
  const withFuel = (cents) => cents + share(cents, week.fuel, 10_000);

  const [agreed, atBilledWeight] = [netRate(service, zone, pounds), netRate(service, zone, billedPounds)];
  const freight = atBilledWeight + (errors.has("rate") ? roll(5, 600) : 0);
  const residential = home + (errors.has("accessorial") ? roll(5, 200) : 0);
  const waived = errors.has("waived") ? WAIVED_FEE : 0;
  const fuel = share(freight + residential + waived, week.fuel, 10_000) + (errors.has("fuel") ? roll(5, 150) : 0);
  const total = freight + residential + waived + fuel;

  const variance = total - withFuel(atBilledWeight + home) - withFuel(waived);
  const mispriced = ["rate", "fuel", "accessorial"].some((error) => errors.has(error));
  const owed = {
    AMOUNT_VARIANCE: mispriced ? variance : 0,
    WRONG_BILLED_WEIGHT: withFuel(atBilledWeight + home) - withFuel(agreed + home),
    // With no other error to carry it, the cent that rounding can leave goes with the fee.
    WAIVED_SURCHARGE: withFuel(waived) + (mispriced ? 0 : variance),
    DUPLICATE_BILLING: errors.has("duplicate") ? total : 0,
    LATE_DELIVERY: errors.has("late") ? agreed : 0,
  };
  const shipped = week.monday + roll(0, 2);
  const fees = [
    ["Residential Surcharge", residential],
    ["Delivery Area Surcharge", waived],
    ["Fuel Surcharge", fuel],
  ];
  return {
    tracking,
    service,
    zone,
    shipDate: march(shipped),
    delivered: march(shipped + (service === "Express" && !errors.has("late") ? 1 : 2)),
    actualWeight: tenths / 10,
    billedWeight: billedPounds,
    sides: sides.map((side) => side / 10),
    freight,
    fees: fees.filter(([, cents]) => cents > 0),
    total,
    owed,
  };
}

/** All the freight rows come first, so each shipment's charges lie far apart. */
function upsInvoice(shipments) {
  const rowOf = ({ sides, zone, ...shipment }, classification, description, cents) => ({
    ...shipment,
    invoice: "0000A1B2C3136",
    invoiceDate: "2026-03-28",
    zone: `00${zone}`,
    dimensions: sides.join("x "),
    classification,
    description,
    amount: dollars(cents),
  });
  return upsFile([
    ...shipments.map((each) => rowOf(each, "FRT", `${each.service} Commercial`, each.freight)),
    ...shipments.flatMap((each) =>
      each.fees.map(([name, cents]) => rowOf(each, name.startsWith("Fuel") ? "FSC" : "ACC", name, cents)),
    ),
  ]);
}

function fedexInvoice(shipments) {
  const compact = (day) => day.replaceAll("-", "");
  return fedexFile(
    shipments.map(({ service, sides, ...each }) => ({
      "Invoice Date": "20260328",
      "Invoice Number": "8-123-45678",
      "Express or Ground Tracking ID": each.tracking,
      "Transportation Charge Amount": dollars(each.freight + 300),
      "Net Charge Amount": dollars(each.total),
      "Service Type": service === "Ground" ? "" : `FedEx ${service}`,
      "Ground Service": service === "Ground" ? service : "",
      "Shipment Date": compact(each.shipDate),
      "POD Delivery Date": compact(each.delivered),
      "Actual Weight Amount": each.actualWeight,
      "Rated Weight Amount": each.billedWeight,
      "Dim Length": sides[0],
      "Dim Width": sides[1],
      "Dim Height": sides[2],
      "Zone Code": `0${each.zone}`,
      charges: [["Earned Discount", "-3.00"], ...each.fees.map(([name, cents]) => [name, dollars(cents)])],
    })),
  );
}

/**
 * An agreement and an invoice of `count` shipments, about a quarter of them with errors, and the findings that an audit
 * must make: `planted` maps "<tracking number> <finding type>" to its amount in cents.
 */
export function plantedInvoice(count, { carrier = "UPS", seed = 7 } = {}) {
  const roll = diceOf(seed);
  const prefix = carrier === "UPS" ? "1ZA1B2C303" : "7946";
  const shipments = Array.from({ length: count }, (_, index) =>
    shipmentOf(prefix + String(index).padStart(8, "0"), roll),
  );
  const billed = [...shipments, ...shipments.filter(({ owed }) => owed.DUPLICATE_BILLING > 0)];
  const planted = shipments.flatMap(({ tracking, owed }) =>
    Object.entries(owed).flatMap(([type, cents]) => (cents > 0 ? [[`${tracking} ${type}`, cents]] : [])),
  );
  return {
    agreement: agreementOf(carrier),
    invoice: carrier === "UPS" ? upsInvoice(billed) : fedexInvoice(billed),
    planted: Object.fromEntries(planted),
    cleanCount: shipments.filter(({ owed }) => Object.values(owed).every((cents) => cents === 0)).length,
  };
}
