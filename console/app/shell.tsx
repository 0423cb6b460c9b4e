import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Badge } from "../ui/badge.tsx";
import { closeDialog, DialogHost } from "../ui/dialog.tsx";
import { Screen } from "../ui/layout.tsx";
import { announce, Toast } from "../ui/toast.tsx";
import { useAccount } from "./account.ts";
import { type Address, address } from "./address.ts";
import { MENU } from "./sections.ts";
import { signOut, useSession } from "./session.ts";
import { useStore } from "./store.ts";

function CurrentPage({ section, id }: Address): VNode {
  const found = Object.values(MENU)
    .flat()
    .find(({ path }) => path === section);
  if (found && !id) return <found.list />;
  if (found?.detail && id) return <found.detail id={id} />;
  return <Screen title="Page not found" lead="There is nothing at this address. Choose a page from the menu." />;
}

function Menu({ current }: { current: string }): VNode {
  const account = useAccount();
  const { member, scopes } = useSession();
  return (
    <nav id="menu" aria-label="Main">
      {Object.entries(MENU).map(([group, sections]) => (
        <div key={group}>
          <p class="group">{group}</p>
          {sections
            .filter(({ sandboxOnly }) => !sandboxOnly || account.mode === "sandbox")
            .filter(({ needs }) => !needs || scopes.includes(needs))
            .map(({ path, name }) => (
              <a key={path} href={`#/${path}`} aria-current={path === current ? "page" : undefined}>
                {name}
              </a>
            ))}
        </div>
      ))}
      <div class="who">
        <p>
          {account.name} <Badge value={account.mode} />
          {member && <small title={member.email}>{member.email}</small>}
        </p>
        <a href="/docs">API reference</a>
        <button type="button" onClick={signOut}>
          Sign out
        </button>
      </div>
    </nav>
  );
}

export function Shell(): VNode {
  const { section, id } = useStore(address);
  const [menuOpen, setMenuOpen] = useState(false);
  const main = useRef<HTMLElement>(null);
  const focusPage = (): void => main.current?.focus({ preventScroll: true });

  // What a browser does by itself when it loads another page.
  useEffect(() => {
    setMenuOpen(false);
    closeDialog();
    announce("");
    scrollTo(0, 0);
    focusPage();
  }, [section, id]);

  return (
    <div class="shell">
      <header class={menuOpen ? "sidebar open" : "sidebar"}>
        <button type="button" class="skip" onClick={focusPage}>
          Skip to the page
        </button>
        <div class="brand">
          <img src="/assets/icon.svg" alt="" width="26" height="26" />
          Clearlane
          <button type="button" aria-controls="menu" aria-expanded={menuOpen} onClick={() => setMenuOpen(!menuOpen)}>
            Menu
          </button>
        </div>
        <Menu current={section} />
      </header>
      <main ref={main} tabIndex={-1}>
        <CurrentPage key={`${section}/${id}`} section={section} id={id} />
      </main>
      <DialogHost />
      <Toast />
    </div>
  );
}
