/** The address of the broker's page, from the newest mail of a sandbox that has one. */
export async function brokerLinkOf(shipper) {
  const links = (await shipper.mailbox()).flatMap(({ text }) => /\S+\/links\/broker\/\S+/.exec(text)?.[0] ?? []);
  return links[0];
}

/** Posts a form of the broker's page as a browser would. `file` is the text or bytes of an upload. */
export function postAsBroker(stack, link, { file, ...fields }) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  form.set("file", new File([file ?? ""], file === undefined ? "" : "duty.csv"));
  return stack.client().post(link, form);
}
