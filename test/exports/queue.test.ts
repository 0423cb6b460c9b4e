import { expect, test } from "vitest";
import { newShipper } from "../support/shipper.ts";
import { eventually, useStack } from "../support/stack.ts";

const stack = useStack();

test("a queue message lost after the commit delays the export until the sweep", async () => {
  const shipper = await newShipper(stack);
  // A message that claims nothing is acknowledged, which to the outbox is the same as one never sent.
  let lost = false;
  stack.bridge.intercept(async ([{ query }], run) => {
    if (!query.startsWith('update "outbox"')) return run();
    lost = true;
    return { fields: [], rows: [] };
  });
  const exportId = await shipper.start();
  await eventually(() => expect(lost).toBe(true));
  stack.bridge.intercept(undefined);
  expect((await shipper.inspect(exportId)).state).toBe("EXECUTING");
  await stack.runCron();
  await shipper.reaches(exportId, "COMPLETED");
  expect(await shipper.mailbox()).toHaveLength(2);
});

test("a live account without a mail provider fails with the setting's name", async () => {
  const shipper = await newShipper(stack, { mode: "live" });
  expect((await shipper.reaches(await shipper.start(), "FAILED")).failureReason).toContain("RESEND_API_KEY");
});
