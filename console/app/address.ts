import { takeKeyFromLink } from "./key.ts";
import { reloadPage } from "./load.ts";
import { createStore } from "./store.ts";

/** The console's pages live in the fragment, `#/section/id`, so that none can collide with a path of the API. */
export interface Address {
  section: string;
  id?: string;
}

function currentAddress(): Address {
  const [, section, id] = location.hash.split("/");
  return { section: section || "exports", id: id || undefined };
}

export const address = createStore(currentAddress());

/** What a link from a mail carries: `#sign-in=…` or `#sign-up=…`. */
export function mailedLink(): { kind: string; token: string } | undefined {
  const [, kind, token] = /^#(sign-in|sign-up)=(.+)/.exec(location.hash) ?? [];
  return kind && token ? { kind, token } : undefined;
}

addEventListener("hashchange", () => {
  if (takeKeyFromLink() || mailedLink()) reloadPage();
  else address.set(currentAddress());
});

export function goTo(section: string, id?: string): void {
  location.hash = id ? `/${section}/${id}` : `/${section}`;
}
