import { describe, expect, test } from "vitest";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { anOrder, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

describe.skipIf(!chromiumPath)("correcting an export in the console (needs Chromium)", () => {
  const stack = useStack();
  const visit = useBrowser(stack);

  test("a shipper amends it, sends it to another address, saves its archive and voids it", async () => {
    const shipper = await newShipper(stack);
    const orders = ["1001", "1002", "1003"].map((externalId) => anOrder({ externalId }));
    const { exportId } = await shipper.ship(orders, { grossWeightKg: 6, crossing: { paps: "EXMP000123" } });
    await shipper.sync([anOrder({ externalId: "1004" })]);
    const user = await visit(`/#key=${shipper.api.key}`);
    const { page, dialog } = user;
    await page.goto(`${stack.url}/#/exports/${exportId}`);

    await user.click("Amend");
    await user.submit({ Reason: "Order 1002 was damaged at the dock." });
    await user.sees("Nothing differs from revision 1.");
    await user.click("Back");
    await shipper.sync([{ ...orders[0], items: [{ productId: "prod_hoodie_001", quantity: 1, unitValueUsd: 110 }] }]);
    await dialog.getByLabel("Take off the truck: search").fill("1002");
    await dialog.getByText("1003").waitFor({ state: "hidden" });
    await dialog.getByLabel(/^1002/).check();
    await dialog.getByLabel(/^1004/).check();
    await user.check("amend");
    await user.click("Review the changes");
    await user.sees("the documents repeat the gross weight (6 kg)");
    await user.check("amend-review");
    await user.click("Send revision 2");
    await user.sees("Revision 2 was mailed to the broker.");
    await user.sees("Order 1002 (USD 220.00) is removed.");
    await user.check("amended");

    await user.act("Send again", { "Broker's email": "bounce@clearlane.example" });
    await user.sees("Rehearsal: the mail to bounce@clearlane.example bounced.");
    expect(await page.getByRole("button", { name: "Cancel export" }).count()).toBe(0);
    await user.check("amended-failed");
    await shipper.api.ok("patch", "/api/brokers/br_123", { email: shipper.brokerEmail });
    await user.act("Execute again");
    await user.sees("Revision 2 was mailed to the broker.");

    const [saved] = await Promise.all([page.waitForEvent("download"), user.click("Download archive")]);
    expect(saved.suggestedFilename()).toMatch(/^CL.*\.zip$/);
    await user.click("Void");
    await user.check("void");
    await user.submit({ Reason: "The truck broke down." });
    await user.sees("Reason: The truck broke down.");
    await user.sees("Void notice to the broker");
    await user.check("voided");
    expect(user.errors).toEqual([]);
  });
});
