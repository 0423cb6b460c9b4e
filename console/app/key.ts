import { reloadPage } from "./load.ts";

// A member's session is kept in the browser. An API key does not expire, so it is kept only by open tabs.
const TAB_KEY = "clearlane.key";
const SESSION = "clearlane.session";

type TabMessage = "who has a key" | "signed out" | { key: string };

const tabs = new BroadcastChannel("clearlane");
const tell = (message: TabMessage): void => tabs.postMessage(message);
const hear = (listener: (message: TabMessage) => void): void =>
  tabs.addEventListener("message", ({ data }) => listener(data));

export function storedSession(): string | null {
  return localStorage.getItem(SESSION);
}

export function storedKey(): string | null {
  return sessionStorage.getItem(TAB_KEY) ?? storedSession();
}

/** Takes the key of a `#key=…` link, and removes it from the address and from this step of the history. */
export function takeKeyFromLink(): boolean {
  const key = new URLSearchParams(location.hash.slice(1)).get("key");
  if (key === null) return false;
  sessionStorage.setItem(TAB_KEY, key);
  history.replaceState(null, "", "/");
  return true;
}

/** The reload, here and below, leaves nothing of one account on the screen of the next. */
export function switchKey(key: string): void {
  sessionStorage.setItem(TAB_KEY, key);
  reloadPage();
}

export function switchSession(session: string): void {
  sessionStorage.removeItem(TAB_KEY);
  localStorage.setItem(SESSION, session);
  history.replaceState(null, "", "/");
  reloadPage();
}

/** Drops a key or a session that the API no longer takes. */
export function forgetKey(key: string): void {
  if (sessionStorage.getItem(TAB_KEY) === key) sessionStorage.removeItem(TAB_KEY);
  if (storedSession() === key) localStorage.removeItem(SESSION);
}

export function leaveEveryTab(): void {
  sessionStorage.removeItem(TAB_KEY);
  localStorage.removeItem(SESSION);
  tell("signed out");
  reloadPage();
}

/** Keeps this tab in step with the console's other tabs. Without a key, it borrows one from them. */
export function joinOtherTabs(): void {
  hear((message) => {
    const key = sessionStorage.getItem(TAB_KEY);
    if (message === "who has a key") {
      if (key) tell({ key });
    } else if (message === "signed out") {
      sessionStorage.removeItem(TAB_KEY);
      if (key) reloadPage();
    } else if (!storedKey()) {
      switchKey(message.key);
    }
  });
  addEventListener("storage", ({ key }) => {
    if (key === SESSION && !sessionStorage.getItem(TAB_KEY)) reloadPage();
  });
  if (!storedKey()) tell("who has a key");
}
