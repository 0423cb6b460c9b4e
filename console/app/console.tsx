import { render, type VNode } from "preact";
import { useEffect } from "preact/hooks";
import { AccountContext } from "./account.ts";
import { address, goTo, mailedLink } from "./address.ts";
import { api, isRefusedKey } from "./api.ts";
import { Entrance, Waiting } from "./entrance/entrance.tsx";
import { SignInLink, SignUpLink } from "./entrance/links.tsx";
import { forgetKey, joinOtherTabs, storedKey } from "./key.ts";
import { useLoad } from "./load.ts";
import { SessionContext } from "./session.ts";
import { Shell } from "./shell.tsx";

function Console({ apiKey }: { apiKey: string }): VNode {
  const account = useLoad(() => api.getAccount());
  const session = useLoad(() => api.getSession());
  const { error } = account;
  const refused = isRefusedKey(error);
  useEffect(() => {
    if (refused) forgetKey(apiKey);
  }, [refused]);
  if (refused) return <Entrance refusal={error} />;
  if (!account.data || !session.data) return <Waiting state={account.data ? session : account} />;
  return (
    <AccountContext.Provider value={account.data}>
      <SessionContext.Provider value={session.data}>
        <Shell />
      </SessionContext.Provider>
    </AccountContext.Provider>
  );
}

function firstPage(): VNode {
  const link = mailedLink();
  if (link) return link.kind === "sign-in" ? <SignInLink token={link.token} /> : <SignUpLink token={link.token} />;
  joinOtherTabs();
  const apiKey = storedKey();
  // The form's tab is signed in too when its mailed link is used in another.
  if (apiKey && address.get().section === "sign-up") goTo("exports");
  return apiKey ? <Console apiKey={apiKey} /> : <Entrance />;
}

render(firstPage(), document.body);
