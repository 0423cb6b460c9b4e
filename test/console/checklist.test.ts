import { describe, expect, test } from "vitest";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { caseFile } from "../support/shop.ts";
import { useStack } from "../support/stack.ts";

describe.skipIf(!chromiumPath)("the checklist of an empty account (needs Chromium)", () => {
  const stack = useStack();
  const visit = useBrowser(stack);

  async function upload(user, button, name, buffer = caseFile(`shop/${name}`)) {
    await user.click(button);
    await user.dialog.getByLabel("CSV or Excel file").setInputFiles({ name, mimeType: "text/csv", buffer });
    await user.click("Upload", user.dialog);
    await user.sees(`See the report on ${name}`);
  }

  test("it leads from nothing to a plan of the shop's orders, on one page", async () => {
    const api = await stack.newAccount({ name: "Maple & Moss" });
    const user = await visit(`/#key=${api.key}`);
    const current = user.page.locator("[aria-current=step] strong");
    await expect.poll(() => current.textContent()).toBe("Your warehouse");
    await user.check("checklist-empty");

    const place = { Street: "12 Mill Street", City: "Guelph", "Province or state": "ON", "Postal code": "N1H 2A9" };
    await user.act("Add warehouse", place);
    await user.act("Add broker", { Name: "Example Customs Brokers", Email: "entries@broker.example" });
    await upload(user, "Upload products", "products_export.csv");
    expect(await user.page.locator(".fault").count()).toBe(0);
    await upload(user, "Upload orders", "early.csv", caseFile("shop/orders_export.csv"));
    await user.sees("Nothing could be read");
    await user.check("checklist-no-rate");
    await user.act("Set the rate", { "USD for one CAD": "0.73" });
    await upload(user, "Upload orders", "orders_export.csv");
    expect(await current.textContent()).toBe("Tariff codes and origins");
    await user.check("checklist-filled");

    await user.act("Plan 150 orders");
    await user.page.waitForURL(/#\/exports\/./);
    expect((await api.ok("get", "/api/exports")).data).toMatchObject([{ orderCount: 150 }]);
    expect((await api.ok("get", "/api/warehouses")).data).toMatchObject([{ address: { country: "CA" } }]);
    await user.open("Exports");
    await user.sees("Open the plan");
    expect(user.errors).toEqual([]);
  });
});
