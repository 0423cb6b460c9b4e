/** The ids are those of the published EntryGo examples, so that they run as typed in a seeded sandbox. */
export const SAMPLE_WAREHOUSE = {
  id: "wh_123",
  name: "Richmond warehouse",
  address: { street: "100 Harbour Way", city: "Richmond", region: "BC", postalCode: "V6V 2X1", country: "CA" },
  email: "dock@warehouse.example",
};

export const SAMPLE_BROKER = { id: "br_123", name: "Example Customs Brokers", email: "entries@broker.example" };

export const SAMPLE_PRODUCTS = [
  {
    id: "prod_hoodie_001",
    sku: "HOODIE-001",
    name: "Harbour hoodie",
    description: "Men's knitted hooded sweatshirt, 80% cotton and 20% polyester",
    hsCode: "6110.20.2041",
    countryOfOrigin: "VN",
    weightKg: 0.62,
    materials: "80% cotton, 20% polyester",
    manufacturer: {
      name: "Lotus Garment Co.",
      address: { street: "12 Tan Thuan Road", city: "Ho Chi Minh City", country: "VN" },
    },
  },
  {
    id: "prod_cap_002",
    sku: "CAP-002",
    name: "Dock cap",
    description: "Woven cotton baseball cap",
    hsCode: "6505.00.2060",
    countryOfOrigin: "CN",
    weightKg: 0.09,
    materials: "100% cotton",
    manufacturer: {
      name: "Eastgate Headwear Ltd.",
      address: { street: "88 Binhai Road", city: "Qingdao", country: "CN" },
    },
  },
];

export const SAMPLE_ORDERS = [
  {
    externalId: "demo-1",
    destinationCountry: "US",
    destinationRegion: "ME",
    destinationPostalCode: "04101",
    consignee: { name: "Example Outfitters", street: "10 Wharf Street", city: "Portland" },
    items: [
      { productId: "prod_hoodie_001", quantity: 2, unitValueUsd: 89.5 },
      { productId: "prod_cap_002", quantity: 1, unitValueUsd: 35 },
    ],
  },
  {
    externalId: "demo-2",
    destinationCountry: "US",
    destinationRegion: "WA",
    destinationPostalCode: "98101",
    consignee: { name: "Sample Rowing Club", street: "400 Pier Avenue", city: "Seattle" },
    items: [{ productId: "prod_cap_002", quantity: 12, unitValueUsd: 29.99 }],
  },
];
