import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { pdfPages } from "../support/pdf.ts";
import { anOrder, aProduct, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const PRODUCTS = `SKU,Name,Description,HS Code,Country of Origin,Weight kg,Manufacturer,Manufacturer Street,Manufacturer City,Manufacturer Country
HOODIE-1,Harbour hoodie,Men's knitted cotton hooded sweatshirt,6110.20.2041,VN,0.62,Example Garment Co.,12 Mill Road,Hanoi,VN
CAP-2,Dock cap,Woven cotton baseball cap,6505.00.2060,CN,,Example Headwear Ltd.,88 Binhai Road,Qingdao,CN
TEE-3,Ferry tee,Men's knitted cotton T-shirt,,VN,0.18,Example Garment Co.,12 Mill Road,Hanoi,VN
`;

const MARKUP = "<img src=x onerror=alert(1)>";

const ORDERS = `Order Number,SKU,Quantity,Unit Price,Country,State,Zip,Consignee,Street,City
1001,HOODIE-1,24,89.50,US,ME,04101,Example Outfitters,10 Wharf Street,Portland
1001,CAP-2,60,35.00,US,ME,04101,Example Outfitters,10 Wharf Street,Portland
1002,TEE-3,40,24.99,US,WA,98101,${MARKUP},400 Pier Avenue,Seattle
1003,SCARF-9,1,20.00,US,NY,10001,Sample Rowing Club,1 River Road,New York
`;

describe.skipIf(!chromiumPath)("an export in the console (needs Chromium)", () => {
  const stack = useStack();
  const visit = useBrowser(stack);

  async function upload(user, button, name, text) {
    await user.open("Uploads");
    await user.click(button);
    await user.dialog
      .getByLabel("CSV or Excel file")
      .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
    await user.check(`upload-${name}`);
    await user.click("Upload", user.dialog);
    await user.page.getByRole("link", { name: "See the" }).waitFor();
  }

  async function fix(user, problem, fields) {
    const button = user.page.getByRole("button", { name: `Fix: ${problem}` });
    await button.click();
    await user.submit(fields, user.page.locator(".fix"));
    await user.page.getByRole("heading", { name: problem }).waitFor({ state: "hidden" });
  }

  test("two CSV files become a downloaded invoice, through a blocked plan and its fix", async () => {
    const api = await stack.newAccount({ name: "Northshore Apparel Ltd." });
    const user = await visit(`/#key=${api.key}`);
    const { page } = user;
    await user.sees("Get started");
    expect(page.url()).toBe(`${stack.url}/`);
    await user.check("new-account");

    await user.open("Settings");
    await user.act("Add warehouse", {
      Name: "Richmond",
      Street: "100 Harbour Way",
      City: "Richmond",
      Country: "Canada",
    });
    await user.act("Add broker", { Name: "Example Customs Brokers", Email: "entries@broker.example" });
    await upload(user, "Upload products", "products.csv", PRODUCTS);
    await upload(user, "Upload orders", "orders.csv", ORDERS);
    await user.sees("SCARF-9");
    await user.check("row-errors");

    await user.open("Orders");
    await user.click("Pick all waiting");
    await user.sees("2 orders picked");
    await user.check("orders");
    await user.act("Plan export");
    await user.sees("Fix the errors below");
    expect(await page.getByRole("button", { name: "Execute" }).count()).toBe(0);
    await user.check("plan-blocked");

    await user.click("Fix: No tariff code");
    await user.click(/^6109\.10/);
    await user.check("plan-fix");
    await user.click("Save and plan again");
    await user.sees("look at the warnings first");
    await fix(user, "No weight", { "Weight of one unit (kg)": "0.09" });
    await user.sees("Nothing stands in the way");
    await page
      .getByRole("row", { name: /Section 301/ })
      .first()
      .waitFor();

    await user.click("Execute");
    await user.sees("entries@broker.example");
    await user.check("confirm");
    expect((await api.ok("get", "/api/sandbox/emails")).data).toEqual([]);
    await user.click("Send to broker");
    await user.sees("Broker mailed at entries@broker.example");
    await user.sees("The documents were mailed");
    await user.check("completed");

    await user.click("Preview: Commercial customs invoice (HTML)");
    const invoice = page.frameLocator("dialog iframe");
    await invoice.getByText(MARKUP).first().waitFor();
    await user.check("preview");
    await user.click("Close the dialog");

    const [file] = await Promise.all([
      page.waitForEvent("download"),
      user.click("Download: Commercial customs invoice (PDF)"),
    ]);
    expect(file.suggestedFilename()).toBe("commercial_customs_invoice.pdf");
    expect(pdfPages(readFileSync(await file.path())).join()).toMatch(/6109\.10.*5,247\.60/s);

    await user.click("Preview: Commercial customs invoice (PDF)");
    await page.locator("dialog iframe[src^=blob]").waitFor();
    await user.check("preview-pdf");
    await user.click("Close the dialog");

    await user.open("Exports");
    await user.sees("$5,247.60");
    await user.check("exports");
    await user.open("Sandbox mailbox");
    await user.sees("To entries@broker.example");
    await user.check("mailbox");
    expect(user.errors).toEqual([]);
  }, 300_000);

  test("faults of an order, a product and the account are fixed in place, and the rest of each is kept", async () => {
    const shipper = await newShipper(stack);
    await shipper.syncProducts([aProduct("MADE-HERE", { countryOfOrigin: null, usmca: { criterion: "B" } })]);
    const items = [{ productId: "MADE-HERE", quantity: 2, unitValueUsd: 0 }];
    const [id] = await shipper.sync([anOrder({ items, metadata: { shop: "web" } })]);
    const { exportId } = await shipper.plan([id], { portOfEntry: "3004 Blaine, WA" });
    const user = await visit(`/#key=${shipper.api.key}`);
    await user.page.getByRole("link", { name: exportId }).click();

    await fix(user, "Goods without a value", { "Unit value (USD)": "12.5" });
    await fix(user, "No country of origin", { "Country of origin": "Canada" });
    await fix(user, "No one certifies your USMCA claims", { Name: "Export Manager" });

    expect((await shipper.inspect(exportId)).export.request.portOfEntry).toBe("3004 Blaine, WA");
    expect(await shipper.api.ok("get", `/api/orders/${id}`)).toMatchObject({
      totalValueUsd: 25,
      metadata: { shop: "web" },
      consignee: { city: "Portland" },
    });
    expect(await shipper.api.ok("get", "/api/products/MADE-HERE")).toMatchObject({
      countryOfOrigin: "CA",
      weightKg: 0.62,
    });
    await user.act("Cancel export");
    expect((await shipper.inspect(exportId)).state).toBe("CANCELLED");
    expect(user.errors).toEqual([]);
  });
});
