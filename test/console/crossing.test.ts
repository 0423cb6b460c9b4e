import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { brokerLinkOf } from "../support/broker.ts";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { pdfPages } from "../support/pdf.ts";
import { anOrder, newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

describe.skipIf(!chromiumPath)("a crossing in the browser (needs Chromium)", () => {
  const stack = useStack();
  const visit = useBrowser(stack);

  async function saved(page, click) {
    const [download] = await Promise.all([page.waitForEvent("download"), click()]);
    return readFileSync(await download.path());
  }

  test("an export goes from a draft, through an amendment and the broker's page, to released and paid", async () => {
    const shipper = await newShipper(stack);
    const caps = [{ productId: "prod_cap_002", quantity: 12, unitValueUsd: 29.99 }];
    const orders = [{ externalId: "1001" }, { externalId: "1002" }, { externalId: "1003", items: caps }].map(anOrder);
    const { exportId } = await shipper.plan(await shipper.sync(orders), { crossing: { paps: "EXMP000124" } });
    const user = await visit(`/#key=${shipper.api.key}`);
    await user.page.goto(`${stack.url}/#/exports/${exportId}`);
    const draft = await saved(user.page, () => user.click("Download: Commercial customs invoice (PDF)"));
    expect((await pdfPages(draft))[0]).toContain("DRAFT");
    await user.act("Execute");
    await user.sees("The broker has reported nothing yet.");
    await user.check("crossing-sent");

    const broker = await visit(new URL(await brokerLinkOf(shipper)).pathname);
    await broker.page.getByLabel("Your question").fill("Order 1002 has no tracking number.\nIs it on the truck?");
    await broker.click("Send the question");
    await broker.sees("Your question was passed on.");

    await user.page.reload();
    await user.sees("Is it on the truck?");
    await user.click("Amend");
    await user.dialog.getByLabel(/^1002/).check();
    await user.submit({ Reason: "Order 1002 missed the truck." });
    await user.click("Send revision 2");
    await user.sees("Revision 2 was mailed to the broker.");

    await broker.page.goto(await brokerLinkOf(shipper));
    await broker.sees("Order 1002 missed the truck.");
    const worksheet = await saved(broker.page, () => broker.page.getByText("entry_worksheet.csv").first().click());
    expect(worksheet.toString()).toContain("Revision 2");
    await broker.page.getByLabel("Status").selectOption("Released");
    await broker.page.getByText("Type the duty of each line").click();
    const figures = { "Duty on line 1, USD": "63.80", "Duty on line 2, USD": "175.00", "Fees, USD": "2.69" };
    await broker.submit({ ...figures, "Entry number (optional)": "B76-0324527-7" }, broker.page);
    await broker.sees("The check digit");
    // The browser logs the refusal's status.
    broker.errors = broker.errors.filter((error) => !error.includes("400"));
    await broker.check("broker-refused");
    await broker.submit({ "Entry number (optional)": "B76-0324527-8" }, broker.page);
    await broker.sees("Released, B76-0324527-8");
    await broker.check("broker-released");

    await user.page.reload();
    await user.sees("US customs has released the goods. The entry number is B76-0324527-8.");
    await user.sees("$241.49");
    await user.check("crossing-released");
    expect((await saved(user.page, () => user.click("Download orders"))).toString()).toMatch(/1003,359.88,.*,175.00,/);
    await user.click("Record a report");
    await user.dialog.getByLabel("Status").selectOption("Liquidated");
    await user.check("crossing-report");
    await user.submit({ "Duty, USD": "200" });
    await user.sees("$202.69");
    expect([user.errors, broker.errors]).toEqual([[], []]);
  });
});
