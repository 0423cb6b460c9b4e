import { describe, expect, test } from "vitest";
import { pdfPages } from "../support/pdf.ts";
import { caseFile, newShop, remarks } from "../support/shop.ts";
import { useStack } from "../support/stack.ts";
import { formOf, lines } from "../support/upload.ts";

const stack = useStack();
const file = (name) => caseFile(`files/${name}`);
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();
const [CANCELLED, ON_HOLD] = ["ORDER_CANCELLED", "ORDER_ON_HOLD"];
const ASSUMED_USD = { file: "CURRENCY_ASSUMED_USD" };

/** Each line as `SKU quantity unit-value`. */
function goods(shop, { items }) {
  const skuOf = (id) => Object.keys(shop.ids).find((sku) => shop.ids[sku] === id);
  return items.map(({ productId, quantity, unitValueUsd }) => `${skuOf(productId)} ${quantity} ${unitValueUsd}`);
}

describe("stores' own exports", () => {
  test.each([
    [
      "01-shopify-not-to-ship.csv",
      { "#1": 20, "#2": CANCELLED, "#3": CANCELLED, "#4": CANCELLED, "#5": ON_HOLD, "#6": 20 },
      {
        "#2": CANCELLED,
        "#3": CANCELLED,
        "#4": CANCELLED,
        "#5": "ORDER_UNPAID",
        "#6": "ORDER_FULFILLED",
        "#7": CANCELLED,
      },
    ],
    [
      "02-shopify-removed-line.csv",
      { "#11": 40, "#12": 55 },
      { "#11": "LINE_REMOVED ORDER_FULFILLED", "#12": "ORDER_PARTLY_FULFILLED" },
    ],
    ["04-shopify-discount.csv", { "#31": 80 }, {}, ["TEE-1 2 24", "MUG-2 1 32"]],
    ["06-shopify-no-sku.csv", { "#41": 20 }, { "#41": "MATCHED_BY_NAME" }, ["TEE-1 1 20"]],
    ["07-shopify-first-line-bad.csv", {}, { "#51": "MISSING_SKU ORDER_INCOMPLETE" }],
    ["08-shopify-cad.csv", {}, { "#61": "CURRENCY_NOT_USD" }],
    [
      "09-shopify-guam.csv",
      { "#71": "OUTSIDE_CUSTOMS_TERRITORY", "#72": "OUTSIDE_CUSTOMS_TERRITORY", "#73": 20, "#74": 20 },
      {},
    ],
    ["10a-amazon-orders.txt", { "111-0000001-0000001": 60 }, {}, ["TEE-1 3 20"]],
    ["10b-amazon-quantity-renamed.txt", { "111-0000001-0000001": 60 }, {}],
    ["10c-amazon-all-orders.txt", { "111-0000002-0000002": 60 }, { "111-0000002-0000002": undefined }],
    [
      "11-woo-statuses.csv",
      { 101: 20, 102: CANCELLED, 103: ON_HOLD, 104: CANCELLED, 105: CANCELLED },
      { ...ASSUMED_USD, 102: CANCELLED, 103: "ORDER_UNPAID", 104: CANCELLED, 105: CANCELLED, 106: CANCELLED },
    ],
    ["12-woo-both-quantities.csv", { 111: 40 }, ASSUMED_USD, ["TEE-1 2 20"]],
    ["13-woo-line-refunded.csv", { 121: 20 }, { ...ASSUMED_USD, 121: "LINE_REMOVED" }],
    ["14-woo-bundle.csv", { 131: 30 }, { ...ASSUMED_USD, 131: "KIT_LINE KIT_ASSUMED" }, ["TEE-1 1 15", "MUG-2 1 15"]],
    ["16-wix.csv", { 10001: 40 }, { 10002: CANCELLED }, ["TEE-1 2 20"]],
    [
      "17-ebay.csv",
      { "01-00001-00001": 55 },
      { "01-00001-00001": "NOT_AN_ORDER_LINE", file: "NOT_AN_ORDER_LINE" },
      ["TEE-1 2 20", "MUG-2 1 15"],
    ],
    ["18-shipstation.csv", { 301: 40 }, ASSUMED_USD],
    ["19-bigcommerce.csv", { 401: 55 }, {}, ["TEE-1 2 20", "MUG-2 1 15"]],
    ["20-squarespace-address2.csv", { "00501": 20 }, {}],
  ])("%s", async (name, outcomes, notes, firstGoods) => {
    const shop = await newShop(stack);
    expect(remarks(await shop.upload(file(name)))).toEqual(notes);
    expect(await shop.outcomes()).toEqual(outcomes);
    const [first] = Object.values(await shop.orders());
    if (firstGoods) expect(goods(shop, first)).toEqual(firstGoods);
    if (first) expect((await shop.planAll()).readinessState).not.toBe("BLOCKED");
    if (/^1[6-9]/.test(name))
      expect(first).toMatchObject({
        destinationPostalCode: "04101",
        consignee: { name: "Test Buyer", street: "1 Sample Road", city: "Portland" },
      });
    if (name.startsWith("20")) expect(first.consignee.street).toBe("1 Sample Road, Unit 4B");
  });

  test("03: a later file cancels an order, and an older one does not bring it back", async () => {
    const shop = await newShop(stack);
    await shop.upload(file("03a-shopify-open.csv"));
    expect((await shop.upload(file("03b-shopify-then-cancelled.csv"))).result).toMatchObject({ ordersCancelled: 1 });
    expect(await shop.outcomes()).toEqual({ "#21": CANCELLED });
    expect(remarks(await shop.upload(file("03a-shopify-open.csv"), { allowDuplicate: "true" }))).toEqual({
      "#21": CANCELLED,
    });
    expect(await shop.outcomes()).toEqual({ "#21": CANCELLED });
  });

  test("05: two shops' orders of one number are two orders, or else the second is refused", async () => {
    const [named, unnamed] = [await newShop(stack), await newShop(stack)];
    await named.upload(file("05a-shop-one.csv"), { storeId: "one" });
    await named.upload(file("05b-shop-two.csv"), { storeId: "two", ingestMode: "SNAPSHOT" });
    const { data } = await named.api.ok("get", "/api/orders?externalId=%231001");
    expect(data.map(({ storeId, totalValueUsd, status }) => [storeId, totalValueUsd, status])).toEqual([
      ["two", 45, "open"],
      ["one", 20, "open"],
    ]);

    await unnamed.upload(file("05a-shop-one.csv"));
    expect(remarks(await unnamed.upload(file("05b-shop-two.csv")))).toEqual({ "#1001": "ORDER_OF_ANOTHER_STORE" });
    expect(await unnamed.outcomes()).toEqual({ "#1001": 20 });
  });

  test("a file that comes with its store and then without does not ship twice", async () => {
    const shop = await newShop(stack);
    await shop.upload(file("05a-shop-one.csv"), { storeId: "one" });
    expect(remarks(await shop.upload(file("05a-shop-one.csv")))).toEqual({ "#1001": ON_HOLD });
    expect((await shop.planAll()).totals.order_count).toBe(1);
  });

  test("08: a rate that is upside down is refused, and the right one is one notice", async () => {
    const shop = await newShop(stack);
    const cad = file("08-shopify-cad.csv");
    const refusal = await shop.api.post("/api/orders/upload", formOf(cad, { currency: "CAD", exchangeRate: "1.37" }));
    expect([refusal.status, refusal.body.message]).toEqual([400, expect.stringContaining("upside down")]);
    expect(remarks(await shop.upload(cad, { exchangeRate: "1.37" }))).toEqual({ "#61": "IMPLAUSIBLE_EXCHANGE_RATE" });
    expect(remarks(await shop.upload(cad, { exchangeRate: "0.73" }))).toEqual({ file: "CURRENCY_CONVERTED" });
    expect((await shop.orders())["#61"]).toMatchObject({
      totalValueUsd: 73,
      sale: { currency: "CAD", total: 100, exchangeRate: 0.73, rateSource: "upload" },
    });
  });

  test("15: a download is not declared", async () => {
    const shop = await newShop(stack);
    await shop.uploadProducts(file("15a-woo-virtual-product.csv"));
    await shop.upload(file("15b-woo-order-with-download.csv"));
    expect(await shop.planAll()).toMatchObject({
      readinessState: "REVIEW_REQUIRED",
      totals: { line_count: 1, total_value_usd: 20 },
    });
  });

  test("25: a sync's currency is not dropped silently", async () => {
    const shop = await newShop(stack);
    const body = String(file("sync-25-currency.json"))
      .replace("PUT_YOURS_HERE", shop.accountId)
      .replace("PUT_THE_ID_OF_TEE-1_HERE", shop.ids["TEE-1"]);
    const { data, warnings } = await shop.api.ok("post", "/api/orders/sync", JSON.parse(body));
    expect([data[0].totalValueUsd, warnings]).toMatchObject([
      100,
      [{ code: "CURRENCY_NOT_USED", path: "items.0.currency" }],
    ]);
  });
});

describe("other files of the same kinds", () => {
  const SHOPIFY =
    "Name,Financial Status,Currency,Subtotal,Shipping,Discount Amount,Refunded Amount,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Lineitem requires shipping,Lineitem discount,Shipping Country";
  const WOO =
    "Order Number,Order Status,Currency,Country Code (Shipping),Cart Discount Amount,Order Subtotal Amount,SKU,Item Name,Quantity,Quantity (- Refund),Item Cost";
  const tabs = (...rows) => lines(...rows).replaceAll(",", "\t");

  test.each([
    [
      "Shopify: a line's discount is inside the order's, and free shipping is no discount on goods",
      lines(
        SHOPIFY,
        ["A,paid,USD,85,5,15,0,2,Tee,30,TEE-1,true,10,US", "A,,,,,,,1,Mug,40,MUG-2,true,0,"],
        "B,paid,USD,30,12,12,0,1,Tee,30,TEE-1,true,0,US",
        ["C,paid,USD,45,0,5,0,1,Tee,30,TEE-1,true,0,US", "C,,,,,,,1,E-book,20,,false,0,", "C,,,,,,,1,Tip,3,,false,0,"],
        "D,paid,USD,45,0,0,0,1,Tee,30,TEE-1,true,0,US",
        "E,partially_refunded,USD,60,0,0,30,2,Tee,30,TEE-1,true,0,US",
        "F,paid,USD,0,0,40,0,1,Tee,30,TEE-1,true,35,US",
      ),
      { A: 85, B: 30, C: 27, D: 30, E: 60 },
      { C: "NOT_SHIPPED", D: "SUBTOTAL_MISMATCH", E: "PARTLY_REFUNDED", F: "INVALID_DISCOUNT" },
    ],
    [
      "WooCommerce: a coupon is not taken twice, and free gifts are no kit",
      lines(
        WOO,
        "A,Processing,USD,US,6,60,TEE-1,Tee,3,2,18",
        "B,Processing,USD,US,6,60,TEE-1,Tee,3,3,20",
        ["C,Processing,USD,US,0,20,TEE-1,Tee,1,1,20", "C,Processing,USD,US,0,20,MUG-2,Mug,2,2,0"],
        [
          "D,Processing,USD,US,0,35,KIT-3,Set,1,1,0",
          "D,Processing,USD,US,0,35,TEE-1,Tee,1,1,20",
          "D,Processing,USD,US,0,35,MUG-2,Mug,1,1,15",
        ],
        ["E,On hold,USD,US,0,20,TEE-1,Tee,1,1,20", "F,Being engraved,USD,US,0,20,TEE-1,Tee,1,1,20"],
      ),
      { A: 36, B: 54, C: 20, D: 35, E: ON_HOLD, F: 20 },
      { D: "KIT_LINE KIT_ASSUMED", E: ON_HOLD, F: "UNKNOWN_STATUS" },
    ],
    [
      "WooCommerce: an order on one row",
      lines(
        "order_id,order_number,status,discount_total,order_subtotal,order_currency,shipping_country,line_item_1,line_item_2",
        "7,A,processing,5.5,55,USD,US,name:Tee|product_id:12|sku:TEE-1|quantity:2|total:36.00|sub_total:40.00|meta:Size:L,name:Mug|product_id:13|sku:MUG-2|quantity:1|total:13.50|sub_total:15.00",
        "8,B,pending,0,15,USD,US,name:Mug|product_id:13|sku:MUG-2|quantity:1|total:15.00|sub_total:15.00,",
      ),
      { A: 49.5, B: ON_HOLD },
      { B: "ORDER_UNPAID" },
    ],
    [
      "Amazon: a promotion of either sign, a cancelled item, and an order that Amazon ships",
      tabs(
        "amazon-order-id,order-status,fulfillment-channel,sku,item-status,quantity,currency,item-price,item-promotion-discount,ship-country",
        ["A,Unshipped,Merchant,TEE-1,Unshipped,3,USD,20.00,-2.00,US", "A,Unshipped,Merchant,MUG-2,Cancelled,0,,,,US"],
        ["B,Unshipped,Merchant,TEE-1,Unshipped,3,USD,20.00,1.00,US", "C,Shipped,Amazon,TEE-1,Shipped,1,USD,20.00,,US"],
      ),
      { A: 18, B: 19, C: CANCELLED },
      { A: "LINE_REMOVED", C: CANCELLED },
    ],
    [
      "Etsy: the first row has the order's discount",
      lines(
        "Sale Date,Item Name,Quantity,Price,Discount Amount,Item Total,Currency,Listing ID,Date Paid,Date Shipped,Ship Country,Order ID,Variations,SKU",
        [
          "12/02/25,Cotton tee,2,20.00,11.00,40,USD,1,12/02/2025,,United States,A,,",
          "12/02/25,Mug,1,15.00,0,15,USD,2,12/02/2025,,United States,A,,MUG-2",
        ],
        "12/02/25,Mug,1,15.00,0,15,USD,2,12/02/2025,12/05/2025,United States,B,,MUG-2",
      ),
      { A: 44, B: ON_HOLD },
      { A: "MATCHED_BY_NAME", B: "ORDER_FULFILLED" },
    ],
    [
      "eBay: an order of one item, and an unpaid one without a number",
      lines(
        "Sales Record Number,Order Number,Ship To Country,Item Number,Item Title,Custom Label,Quantity,Sold For,Sale Date,Paid On Date",
        "1,A,United States,11,Tee,TEE-1,2,US $20.00,Sep-08-26,Sep-08-26",
        ["2,,United States,,,,2,US $35.00,Sep-08-26,", "2,,,11,Tee,TEE-1,1,US $20.00,Sep-08-26,"],
      ),
      { A: 40 },
      { file: "NOT_AN_ORDER_LINE" },
    ],
    [
      "ShipStation: a discount is a line",
      lines("Order - Number,Order - Status,Item - SKU,Item - Name,Item - Qty,Item - Price,Ship To - Country", [
        "A,Awaiting Shipment,TEE-1,Tee,2,20.00,US",
        "A,Awaiting Shipment,,SAVE5,1,-5.00,US",
        "B,Awaiting Payment,TEE-1,Tee,1,20.00,US",
      ]),
      { A: 35, B: ON_HOLD },
      { ...ASSUMED_USD, A: "DISCOUNT_LINE", B: "ORDER_UNPAID" },
    ],
    [
      "BigCommerce: names hold separators, and a coupon shows in the total",
      lines(
        "Order ID,Order Status,Subtotal (ex tax),Shipping Cost (ex tax),Order Total (ex tax),Order Currency Code,Shipping Country,Product Details,Coupon Details",
        'A,Awaiting Shipment,55,8,53,USD,United States,"Product ID: 1, Product Qty: 2, Product SKU: TEE-1, Product Name: Tee | red, large, Product Variation Details: Size: S, Fit: Slim, Product Unit Price: 20.00|Product ID: 2, Product Qty: 1, Product SKU: MUG-2, Product Name: Mug, Product Unit Price: 15.00",TEN',
      ),
      { A: 45 },
      { A: "DISCOUNT_FROM_TOTAL" },
    ],
    [
      "Wix: a coupon shows in the total, or else is named",
      lines("Order number,Item,SKU,Qty,Price,Delivery country,Coupon code,Shipping rate,Total tax,Total,Currency", [
        "A,Tee,TEE-1,2,20.00,USA,TEN,5,2,43,USD",
        "B,Tee,TEE-1,2,20.00,USA,TEN,,,,USD",
        "C,Tee,TEE-1,2,20.00,USA,,5,2,47,USD",
      ]),
      { A: 36, B: 40, C: 40 },
      { A: "DISCOUNT_FROM_TOTAL", B: "DISCOUNT_NOT_APPLIED" },
    ],
    [
      "Squarespace: the subtotal is before the discount",
      lines(
        "Order ID,Currency,Subtotal,Discount Amount,Lineitem quantity,Lineitem price,Lineitem sku,Shipping Country",
        "A,USD,40,4,2,20,TEE-1,US",
      ),
      { A: 36 },
      {},
    ],
    [
      "a plain file: the rows tell whose the discount is",
      lines(
        "Order,SKU,Qty,Unit Price USD,Discount,Status,Country",
        ["A,TEE-1,1,20,5,pending,US", "A,MUG-2,1,20,1,pending,US", "B,TEE-1,1,20,4,,US", "B,MUG-2,1,20,4,,US"],
        ["C,TEE-1,2,20,10%,,US", "D,TEE-1,1,20,SAVE10,,US"],
      ),
      { A: 34, B: 36, C: 36, D: 20 },
      { B: "DISCOUNT_ASSUMED", D: "DISCOUNT_NOT_APPLIED" },
    ],
    [
      "WooCommerce: a refund of what whole units cost is a refund of those units",
      lines(
        "order_id,status,order_currency,shipping_country,refund_items,item_sku,item_quantity,item_subtotal,item_total,item_refunded",
        [
          "A,processing,USD,US,amount:35|reason:,TEE-1,3,60,60,20",
          "A,processing,USD,US,amount:35|reason:,MUG-2,1,15,15,15",
        ],
        "B,processing,USD,US,amount:7|reason:,TEE-1,1,20,20,7",
      ),
      { A: 40, B: 20 },
      { A: "LINE_REMOVED", B: "PARTLY_REFUNDED" },
    ],
    [
      "Wix: fees are no discount, and one that may be free shipping is named",
      lines(
        "Order number,Item,SKU,Qty,Price,Delivery country,Shipping rate,Additional fees,Total,Currency",
        "A,Tee,TEE-1,5,20,USA,10,5,95,USD",
        "B,Tee,TEE-1,5,20,USA,10,0,100,USD",
      ),
      { A: 80, B: 100 },
      { A: "DISCOUNT_FROM_TOTAL", B: "DISCOUNT_NOT_APPLIED" },
    ],
    [
      "a plain file in French",
      lines("Numéro de commande;Statut de la commande;UGS;Quantité;Prix unitaire;Rabais;Pays;Devise", [
        "A;En cours;TEE-1;1;20,00;5,00;États-Unis;USD",
        "B;Remboursé;TEE-1;1;20,00;;United States (US);USD",
        "C;Non payé;TEE-1;1;20,00;;US;USD",
      ]),
      { A: 15, B: CANCELLED, C: ON_HOLD },
      { B: CANCELLED, C: "ORDER_UNPAID" },
    ],
    ["a percentage in a heading", "Order,SKU,Qty,Price USD,Discount %,Country\nA,TEE-1,2,100,10,US", { A: 180 }, {}],
    [
      "a line's discount beside the order's",
      "Order,SKU,Qty,Price USD,Discount,Order Discount,Country\nA,TEE-1,1,100,10,5,US",
      { A: 85 },
      {},
    ],
    ...[
      "Order ID,Purchase Date,SKU,Quantity,Item Price,Ship Country",
      "Order Number,Item,SKU,Qty,Unit Price,Delivery Country",
      "Order ID,Product Details,SKU,Quantity,Unit Price,Country",
      "Order Number,Sales Record Number,SKU,Quantity,Unit Price,Country",
    ].map((header) => [
      `a plain file with some of a store's headings: ${header}`,
      `${header}\nA,2026-12-18,TEE-1,3,20.00,US`,
      { A: 60 },
      ASSUMED_USD,
    ]),
    [
      "a total below the last order",
      "Order,SKU,Item Name,Qty,Price USD,Country\nA,TEE-1,Tee,3,20,US\n,,Total,3,60,",
      { A: 60 },
      { file: "NOT_AN_ORDER_LINE" },
    ],
  ])("%s", async (_name, content, outcomes, notes) => {
    const shop = await newShop(stack);
    expect(remarks(await shop.upload(content))).toEqual(notes);
    expect(await shop.outcomes()).toEqual(outcomes);
  });

  test("a name that two products have matches neither, and a variant's options tell them apart", async () => {
    const shop = await newShop(
      stack,
      lines("SKU,Name", "S,Cap - Small / Red", "L,Cap - Large / Red", "M1,Mug", "M2,mug"),
    );
    const job = await shop.upload(
      lines(
        "Order,Item Name,Variations,Qty,Price USD,Country",
        'A,cap,"Size:Large,Colour:Red",1,9,US',
        "B,Mug,,1,9,US",
      ),
    );
    expect(job.notes).toMatchObject([{ key: "B", message: expect.stringContaining("several products") }, { key: "A" }]);
    expect(goods(shop, (await shop.orders()).A)).toEqual(["L 1 9"]);
  });

  test("goods that come with free gifts stay on the declaration, whatever their name or weight", async () => {
    const catalog = [
      "SEW,Sewing kit,0.1",
      "AID,First aid kit,",
      "HOOD,Hoodie,0.9",
      "BOX,Holiday bundle,0.1",
      "MUG,Mug,0.45",
    ];
    const shop = await newShop(stack, lines("SKU,Name,Weight (kg)", catalog));
    const paid = ["SEW", "AID", "HOOD", "BOX"];
    await shop.upload(
      lines(
        "Order,SKU,Qty,Price USD,Country",
        paid.flatMap((sku) => [`${sku},${sku},1,80,US`, `${sku},MUG,2,0,US`]),
      ),
    );
    const orders = await shop.orders();
    for (const sku of paid) expect(goods(shop, orders[sku])).toEqual([`${sku} 1 80`, "MUG 2 0"]);
  });

  test("one rate is not taken for one of several currencies", async () => {
    const content = lines("Order,SKU,Qty,Price,Currency,Country", "A,TEE-1,1,100,MXN,US", "B,TEE-1,1,100,CAD,US");
    expect((await (await newShop(stack)).upload(content, { exchangeRate: "0.73" })).error).toContain("MXN and CAD");
  });

  test("an export without prices says which one to take", async () => {
    const job = await (await newShop(stack, null)).upload(
      "Sale Date,Order ID,Number of Items,Order Value,Ship Country\n12/02/25,1,1,20,US",
    );
    expect([job.status, job.error]).toEqual(["FAILED", expect.stringContaining("Order Items")]);
  });
});

describe("holds", () => {
  const shopify = (...rows) =>
    lines(
      "Name,Financial Status,Fulfillment Status,Fulfilled at,Currency,Lineitem quantity,Lineitem price,Lineitem sku,Shipping Country",
      rows.map((row) => `${row},USD,1,20,TEE-1,US`),
    );
  const doubtful = shopify(
    "unpaid,pending,unfulfilled,",
    `labelled,paid,fulfilled,${daysAgo(2)}`,
    `gone,paid,fulfilled,${daysAgo(4)}`,
  );
  const named = { unpaid: "ORDER_UNPAID", labelled: "ORDER_FULFILLED", gone: "ORDER_FULFILLED" };

  test("the account says whether unpaid and fulfilled orders ship, and either way they are named", async () => {
    const shop = await newShop(stack);
    expect(remarks(await shop.upload(doubtful))).toEqual(named);
    expect(await shop.outcomes()).toEqual({ unpaid: ON_HOLD, labelled: 20, gone: ON_HOLD });
    await shop.configure({ unpaidOrders: "ship", fulfilledOrders: "ship" });
    expect(remarks(await shop.upload(doubtful, { allowDuplicate: "true" }))).toEqual(named);
    expect(await shop.outcomes()).toEqual({ unpaid: 20, labelled: 20, gone: 20 });
  });

  test("a payment lifts the file's hold, and no file overrules a person with old news", async () => {
    const shop = await newShop(stack);
    await shop.upload(shopify("paid,pending,,", "released,pending,,", "held,pending,,", "reopened,refunded,,"));
    const { released, held, reopened } = await shop.orders();
    await Promise.all([
      shop.setStatus(released.id, "open"),
      shop.setStatus(held.id, "on_hold"),
      shop.setStatus(reopened.id, "open"),
    ]);
    const job = await shop.upload(shopify("paid,paid,,", "released,pending,,", "held,paid,,", "reopened,refunded,,"));
    expect(await shop.outcomes()).toEqual({ paid: 20, released: 20, held: ON_HOLD, reopened: 20 });
    expect(remarks(job)).toEqual({
      released: "ORDER_UNPAID",
      held: ON_HOLD,
      reopened: "ORDER_CANCELLED ORDER_REOPENED",
    });
  });

  test("a person's hold outlasts a failed payment that then goes through", async () => {
    const shop = await newShop(stack);
    const woo = (status, fields) =>
      shop.upload(
        `Order Number,Order Status,SKU,Quantity (- Refund),Item Cost,Country\nA,${status},TEE-1,1,20,US`,
        fields,
      );
    await woo("Processing", { allowDuplicate: "true" });
    expect(remarks(await woo("Cancelled", { storeId: "main" })).A).toBe("ORDER_CANCELLED POSSIBLE_DUPLICATE");
    await shop.setStatus((await shop.orders()).A.id, "on_hold");
    await woo("Failed");
    await woo("Processing", { allowDuplicate: "true" });
    expect(await shop.outcomes()).toEqual({ A: CANCELLED });
  });

  test("rows that cannot be stored still cancel the stored order, and so does its last line's refund", async () => {
    const shop = await newShop(stack);
    const woo = (...rows) =>
      lines("Order Number,Order Status,SKU,Quantity (- Refund),Item Cost,Country Code (Shipping)", rows);
    await shop.upload(woo("A,Processing,TEE-1,1,20,US", "B,Processing,TEE-1,1,20,US"));
    await shop.upload(woo("A,Refunded,GONE,x,20,Nowhere", "B,Processing,TEE-1,0,20,US"));
    expect(await shop.outcomes()).toEqual({ A: CANCELLED, B: CANCELLED });
  });
});

describe("a column mapping", () => {
  const columns = { externalId: "Beleg", sku: "Artikel", quantity: "Menge", lineTotal: "Betrag", country: "Land" };
  const german = (order) => lines("Beleg;Artikel;Menge;Price;Betrag;Land", `${order};TEE-1;3;1;50,00;US`);

  test("reads any layout, and once saved is found by name or by its headings", async () => {
    const shop = await newShop(stack);
    expect((await shop.upload(german("A"))).error).toContain("Missing column");
    await shop.upload(german("A"), { columnMapping: JSON.stringify(columns), saveMappingAs: "erp" });
    expect((await shop.api.ok("get", "/api/order-mappings")).data).toEqual([{ name: "erp", columns }]);
    await shop.upload(german("B"), { columnMapping: "erp" });
    expect((await shop.upload(german("C"))).result.file.mapping.name).toBe("erp");
    expect(await shop.outcomes()).toEqual({ A: 50, B: 50, C: 50 });
    await shop.api.ok("delete", "/api/order-mappings/erp");
    expect((await shop.upload(german("D"), { columnMapping: "erp" })).error).toContain('no order mapping named "erp"');
  });

  test("reads a product file too", async () => {
    const shop = await newShop(stack, null);
    const columnMapping = JSON.stringify({ sku: "Artikel", name: "Bezeichnung" });
    await shop.uploadProducts("Artikel;Bezeichnung\nA-1;Becher", { columnMapping, saveMappingAs: "erp" });
    await shop.uploadProducts("Bezeichnung;Artikel\nTeller;A-2");
    expect((await shop.api.ok("get", "/api/products")).data.map(({ name }) => name)).toEqual(["Teller", "Becher"]);
  });

  test("names a field that does not exist, and a heading that the file lacks", async () => {
    const shop = await newShop(stack, null);
    const { status, body } = await shop.api.post(
      "/api/orders/upload",
      formOf(german("A"), { columnMapping: '{"cost":"Betrag"}' }),
    );
    expect([status, body.message]).toEqual([400, expect.stringContaining('"cost" is not a field')]);
    const job = await shop.upload(german("A"), {
      columnMapping: JSON.stringify({ ...columns, city: "Ort" }),
      saveMappingAs: "erp",
    });
    expect(job.error).toContain('Missing column: "Ort"');
    expect((await shop.api.ok("get", "/api/order-mappings")).data).toEqual([]);
  });
});

test("a Canadian shop goes from its two files to the broker's mail, and on to day two", async () => {
  const shop = await newShop(stack, caseFile("shop/products_export.csv"));
  await shop.syncProducts(
    Object.keys(shop.ids).map((sku) => ({ sku, name: sku, hsCode: "6109.10.0012", countryOfOrigin: "VN" })),
  );
  await shop.configure({ exchangeRates: { CAD: 0.73 } });
  const first = await shop.upload(caseFile("shop/orders_export.csv"));
  expect([first.result.ordersStored, first.notes]).toMatchObject([150, [{ row: null, reason: "CURRENCY_CONVERTED" }]]);

  const done = await shop.complete((await shop.planAll()).exportId);
  const invoice = (await shop.download(done, "commercial_customs_invoice.json")).body;
  expect(invoice.sales).toMatchObject([
    { currency: "CAD", total: 22_047.3, discount: 377.7, exchangeRate: 0.73, rateSource: "account" },
  ]);
  expect(Math.abs(invoice.totalValueUsd - 22_047.3 * 0.73)).toBeLessThan(0.25);
  const [frontPage] = pdfPages((await shop.download(done, "commercial_customs_invoice.pdf")).bytes);
  expect(frontPage).toMatch(/CAD 22,425\.00 CAD 377\.70 CAD 22,047\.30 0\.73/);
  expect((await shop.mailbox()).filter(({ to }) => to === shop.brokerEmail)).toMatchObject([
    { text: expect.stringContaining("CAD 22,047.30") },
  ]);

  // The rate has moved, and that alone is no change to an exported order.
  await shop.configure({ exchangeRates: { CAD: 0.74 } });
  await shop.upload(caseFile("shop/orders_export.csv"), { allowDuplicate: "true" });
  expect((await shop.inspect(done.exportId)).discrepancies).toEqual([]);

  const second = await shop.upload(
    String(caseFile("shop/orders_export_day2.csv")).replace("2026-12-10 10:00:00 -0500", daysAgo(9)),
  );
  expect(remarks(second)).toEqual({
    file: "CURRENCY_CONVERTED",
    "#2150": "ORDER_CANCELLED CHANGED_AFTER_EXPORT",
    "#1990": "ORDER_FULFILLED",
    "#2401": CANCELLED,
    "#2402": "ORDER_UNPAID",
    "#2404": "MISSING_SKU",
  });
  const plan = await shop.planAll();
  expect([plan.totals.order_count, plan.excluded_orders]).toMatchObject([
    150,
    [{ message: "Order #2403 is bound for CA, not US." }],
  ]);
  expect(plan.validationMessages).toContainEqual(expect.objectContaining({ code: "ORDERS_ON_HOLD" }));
  expect((await shop.inspect(done.exportId)).discrepancies).toMatchObject([
    { message: expect.stringMatching(/#2150.*cancelled/) },
  ]);
});
