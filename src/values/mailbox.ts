const GMAIL = ["gmail.com", "googlemail.com"];

/** One name for all the addresses that reach one mailbox: a `+tag` does not count, nor do Gmail's dots. */
export function mailboxOf(address: string): string {
  const lower = address.toLowerCase();
  const at = lower.lastIndexOf("@");
  const [name, domain] = [lower.slice(0, at).replace(/\+.*/, ""), lower.slice(at + 1)];
  return GMAIL.includes(domain) ? `${name.replaceAll(".", "")}@gmail.com` : `${name}@${domain}`;
}
