import { expect, test } from "vitest";
import { mailboxOf } from "../../src/values/mailbox.ts";

test.each([
  ["Dana+shop@Example.com", "dana@example.com"],
  ["dana.lee@example.com", "dana.lee@example.com"],
  ["Dana.Lee+a+b@googlemail.com", "danalee@gmail.com"],
])("%s reaches the mailbox %s", (address, mailbox) => {
  expect(mailboxOf(address)).toBe(mailbox);
});
