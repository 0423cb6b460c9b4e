const ITEM = "clearlane.key";

/** The key lasts as long as the tab. */
export function storedKey(): string | null {
  return sessionStorage.getItem(ITEM);
}

/** Takes the key of a `#key=…` link, and removes it from the address and from this step of the history. */
export function takeKeyFromLink(): boolean {
  const key = new URLSearchParams(location.hash.slice(1)).get("key");
  if (key === null) return false;
  sessionStorage.setItem(ITEM, key);
  history.replaceState(null, "", "/");
  return true;
}

/** The reload leaves nothing of one account on the screen of the next. */
export function switchKey(key: string | null): void {
  if (key) sessionStorage.setItem(ITEM, key);
  else sessionStorage.removeItem(ITEM);
  location.reload();
}
