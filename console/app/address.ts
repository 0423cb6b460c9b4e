import { takeKeyFromLink } from "./key.ts";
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

addEventListener("hashchange", () => (takeKeyFromLink() ? location.reload() : address.set(currentAddress())));

export function goTo(section: string, id?: string): void {
  location.hash = id ? `/${section}/${id}` : `/${section}`;
}
