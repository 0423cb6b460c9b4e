// The filling is written against the first release, which every later one must still understand. It takes no sample
// data from today's helpers, since that may come to hold what a release did not know.

const address = { street: "100 Harbour Way", city: "Richmond", region: "BC", postalCode: "V6V 2X1", country: "CA" };
const maker = (name, city, country) => ({ name, address: { street: "12 Mill Road", city, country } });

const PRODUCTS = [
  {
    id: "sweater",
    sku: "SWEATER",
    name: "Chandail d'été",
    description: "Men's knitted cotton sweatshirt",
    category: "Apparel",
    hsCode: "6110.20.2041",
    countryOfOrigin: "CA",
    weightKg: 0.62,
    unit: "pcs",
    materials: ["cotton", "polyester"],
    manufacturer: maker("Tricots Érable Ltée", "Montréal", "CA"),
    usmca: { criterion: "B" },
  },
  {
    id: "screws",
    sku: "SCREWS",
    name: "Socket screws",
    description: "Steel hexagon socket screws, box of 100",
    hsCode: "7318.15.6040",
    countryOfOrigin: "CN",
    weightKg: 0.4,
    manufacturer: maker("Eastgate Fasteners Ltd.", "Qingdao", "CN"),
    section_232: { metalWeightKg: 0.38, steelMeltCountry: "CN" },
  },
];

const PROFILE = {
  exporter: { name: "Northshore Apparel Ltd.", address, taxId: "123456789RM0001", phone: "+1 604 555 0100" },
  importerOfRecord: {
    name: "Northshore Apparel US Inc.",
    address: { street: "200 Peace Portal Drive", city: "Blaine", region: "WA", postalCode: "98230", country: "US" },
  },
  portOfEntry: "3004 Blaine, WA",
  incoterm: "DDP",
  charges: [{ name: "Freight", amountUsd: 850, includedInPrices: false }],
  assists: [],
  signer: { name: "Export Desk", email: "exports@northshore.example" },
  usmcaCertifier: { name: "Export Desk", role: "EXPORTER", signsElectronically: true },
};

export const ORDER_TOTAL = 216.02;

/** An order of `ORDER_TOTAL`, whose second line is rounded. */
export const anOrder = (externalId) => ({
  externalId,
  destinationCountry: "US",
  destinationRegion: "ME",
  destinationPostalCode: "04101",
  consignee: { name: "Example Outfitters", street: "10 Wharf Street", city: "Portland" },
  trackingNumber: `1Z-${externalId}`,
  metadata: { channel: "web", gift: null },
  items: [
    { productId: "sweater", quantity: 2, unitValueUsd: 89.5 },
    { productId: "screws", quantity: 3, unitValueUsd: 12.339 },
  ],
});

/** A client for a new account that has a profile and two products. */
export async function openAccount(stack, mode) {
  const api = await stack.newAccount({ mode });
  await api.ok("patch", "/api/account", PROFILE);
  await api.ok("post", "/api/products/sync", { items: PRODUCTS });
  return api;
}

export async function syncOrders(api, items) {
  const { data } = await api.ok("post", "/api/orders/sync", { accountId: api.accountId, items });
  return data.map(({ id }) => id);
}

/** A plan's request, with a warehouse and a broker of its own, so that its mail can be told from the others'. */
export async function planRequest(api, name, orderIds) {
  const { accountId } = api;
  await api.ok("post", "/api/warehouses", { accountId, id: name, name, address, email: warehouseEmail(name) });
  await api.ok("post", "/api/brokers", { accountId, id: name, name, email: brokerEmail(name) });
  return { accountId, warehouseId: name, brokerId: name, orderIds };
}

export const brokerEmail = (name) => `${name}@broker.example`;
export const warehouseEmail = (name) => `${name}@warehouse.example`;

export function execute(api, exportId) {
  return api.ok("post", "/api/exports/execute", { accountId: api.accountId, batchId: exportId });
}
