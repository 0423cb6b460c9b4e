import ipaddr from "ipaddr.js";

type Reach = "public" | "loopback" | "private";

const under = (...domains: string[]): ((host: string) => boolean) => {
  return (host) => domains.some((domain) => host === domain || host.endsWith(`.${domain}`));
};

const isInternalName = under(
  "localhost",
  "localdomain",
  "local",
  "internal",
  "intranet",
  "lan",
  "home",
  "corp",
  "arpa",
);

/** These services resolve a name to whatever address is spelled in it, or to loopback. */
const isAddressInDisguise = under("nip.io", "sslip.io", "xip.io", "localtest.me", "lvh.me");

/** RFC 2606. */
const isReservedName = under("example", "test", "invalid", "example.com", "example.net", "example.org");

/** The URL parser has already rewritten every spelling of an address, such as `0x7f.1`, to its standard form. */
function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$|\.+$/g, "");
}

function reachOf(host: string): Reach {
  if (host === "localhost") return "loopback";
  if (!ipaddr.isValid(host)) {
    return !host.includes(".") || isInternalName(host) || isAddressInDisguise(host) ? "private" : "public";
  }
  const address = ipaddr.parse(host);
  if (address.range() === "loopback") return "loopback";
  const allocated = address.kind() === "ipv4" || address.match(ipaddr.parseCIDR("2000::/3"));
  return allocated && address.range() === "unicast" ? "public" : "private";
}

/** Why `text` cannot be an endpoint's URL, if it cannot. */
export function refusalToRegister(text: string, allowLoopback: boolean): string | undefined {
  const url = URL.parse(text);
  if (!url || !["https:", "http:"].includes(url.protocol)) return "The URL must be complete and start with https://.";
  if (url.username || url.password) return "The URL must not hold a user name or a password.";
  const reach = reachOf(hostOf(url));
  if (reach === "loopback" && allowLoopback) return undefined;
  if (reach !== "public") return "The URL must name a public host, not a private, loopback or reserved address.";
  if (ipaddr.isValid(hostOf(url)))
    return "The URL must have a host name: Cloudflare Workers cannot call an IP address.";
  return url.protocol === "https:" ? undefined : "The URL must start with https://.";
}

/** A name from an example can be registered, so that examples run as typed, but nothing is ever sent to it. */
export function refusalToSend(text: string, allowLoopback: boolean): string | undefined {
  const refusal = refusalToRegister(text, allowLoopback);
  if (refusal || !isReservedName(hostOf(new URL(text)))) return refusal;
  return "The URL's host is reserved for examples, so nothing is sent to it.";
}
