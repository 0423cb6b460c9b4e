import fc from "fast-check";
import { expect, test } from "vitest";
import { refusalToRegister, refusalToSend } from "../../src/webhooks/target.ts";

// The guard is a pure function: nothing here opens a connection.
const words = (text) => text.trim().split(/\s+/);
const LOOPBACK = words(
  "localhost LOCALHOST. 127.0.0.1 127.8.9.1:8443 127.1 2130706433 0x7f.1 0177.0.0.1 ①②⑦.0.0.1 [::1]",
);
const PRIVATE = words(`
  0.0.0.0 10.0.0.5 172.16.0.1 172.31.255.255 192.168.1.1 169.254.169.254 100.64.0.1 198.18.0.1 192.0.2.1 224.0.0.1
  255.255.255.255 0xa9fea9fe [::] [fe80::1] [fd00::1] [fec0::1] [ff02::1] [::ffff:10.0.0.1] [::ffff:127.0.0.1]
  [::10.0.0.1] [64:ff9b::a00:1] [2002:a00:1::] [2001:db8::1] intranet db.internal db.internal. printer.local
  app.localhost router.home.arpa 10.0.0.1.nip.io`);

test.each(words("partner.example hooks.partner.example:8443 172.32.0.1.partner.example"))(
  "%s can be registered",
  (host) => {
    expect(refusalToRegister(`https://${host}/hooks?token=1`, false)).toBeUndefined();
    for (const allowLoopback of [false, true])
      expect(refusalToRegister(`http://${host}/`, allowLoopback)).toMatch(/https/);
  },
);

test.each(words("172.32.0.1 172.32.0.1.:8443 0xac200001 [2600::1]"))("the public address %s needs a name", (host) => {
  for (const allowLoopback of [false, true]) {
    for (const refusal of [refusalToRegister, refusalToSend]) {
      expect(refusal(`https://${host}/`, allowLoopback)).toMatch(/cannot call an IP address/);
    }
  }
});

test.each(LOOPBACK)("%s needs WEBHOOKS_ALLOW_LOOPBACK", (host) => {
  for (const url of [`http://${host}/`, `https://${host}/`]) {
    expect(refusalToSend(url, false)).toMatch(/public host/);
    expect(refusalToSend(url, true)).toBeUndefined();
  }
});

test("private hosts are refused whatever the setting", () => {
  for (const host of PRIVATE) {
    for (const allowLoopback of [false, true]) {
      expect(refusalToRegister(`https://${host}/`, allowLoopback), host).toMatch(/public host/);
    }
  }
});

test("a private address is refused when it is written as one number", () => {
  const addresses = fc.integer({ min: 0x0a000000, max: 0x0affffff });
  const refused = (n) =>
    [n, `0x${n.toString(16)}`, `0${n.toString(8)}`].every((host) => refusalToRegister(`https://${host}/`, true));
  fc.assert(fc.property(addresses, refused), { seed: 1 });
});

test.each(words("partner.example /hooks https:// ftp://localhost/ file:///hooks https://user:word@partner.example/"))(
  "%s is no endpoint",
  (url) => expect(refusalToRegister(url, true)).toBeDefined(),
);

test("nothing is sent to a name from an example", () => {
  for (const host of words("partner.example partner.example. example.com hooks.example.org a.test a.invalid")) {
    expect(refusalToSend(`https://${host}/`, true), host).toMatch(/reserved for examples/);
  }
  expect(refusalToSend("https://hooks.partner.ca/", false)).toBeUndefined();
});
