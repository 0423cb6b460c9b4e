import { describe, expect, test } from "vitest";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { caseFile, newShop } from "../support/shop.ts";
import { useStack } from "../support/stack.ts";

describe.skipIf(!chromiumPath)("orders in the console (needs Chromium)", () => {
  const stack = useStack();
  const visit = useBrowser(stack);

  test("a file in CAD needs a rate, and its orders are found, held, cancelled and deleted", async () => {
    const shop = await newShop(stack, caseFile("shop/products_export.csv"));
    const user = await visit(`/#key=${shop.api.key}`);
    const { page } = user;
    async function upload(fields) {
      await user.open("Orders");
      await user.click("Upload orders");
      const buffer = caseFile("shop/orders_export_day2.csv");
      await user.dialog
        .getByLabel("CSV or Excel file")
        .setInputFiles({ name: "orders.csv", mimeType: "text/csv", buffer });
      await user.submit(fields);
    }

    await upload({ Store: "maple" });
    await user.sees(/Nothing was stored.*in CAD/);
    await user.check("upload-nothing-stored");
    await upload({ "Exchange rate": "0.73" });
    await user.sees("converted to USD at 0.73");

    await user.open("Orders");
    await user.sees("151 orders");
    await user.sees("2 orders on hold");
    await user.submit({ "Order, name or tracking": "2401" }, page);
    await user.sees("Refunded in the store");
    await page.getByRole("link", { name: "#2401" }).click();
    await user.sees("Everyday Belt");
    await user.check("order");
    await user.click("Reopen");
    await user.sees("1 order reopened");

    await user.open("Orders");
    for (const [action, number] of [
      ["Hold", "#2300"],
      ["Cancel", "#2299"],
      ["Delete", "#2298"],
    ]) {
      await user.submit({ "Order, name or tracking": number }, page);
      await page.getByLabel(`Pick ${number}`).check();
      if (action === "Hold") await user.check("orders-picked");
      await (action === "Hold" ? user.click(/^Hold$/) : user.act(action));
      await page.getByText("1 order picked").waitFor({ state: "hidden" });
    }
    const orders = await shop.orders();
    expect(["#2401", "#2300", "#2299", "#2298"].map((number) => orders[number]?.status)).toEqual([
      "open",
      "on_hold",
      "cancelled",
      undefined,
    ]);
    expect(orders["#2401"]).toMatchObject({ storeId: "maple", sale: { currency: "CAD", total: 74 } });

    await user.open("Settings");
    await user.act("Edit: Orders from stores", { "USD for one CAD": "0.72" });
    await user.sees("CAD at 0.72");
    expect(user.errors).toEqual([]);
  });
});
