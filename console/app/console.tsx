import { render, type VNode } from "preact";
import { Loaded } from "../ui/loaded.tsx";
import { AccountContext } from "./account.ts";
import { api, ClearlaneError } from "./api.ts";
import { storedKey } from "./key.ts";
import { useLoad } from "./load.ts";
import { Shell } from "./shell.tsx";
import { SignIn } from "./sign-in.tsx";

function Console(): VNode {
  const loading = useLoad(() => api.getAccount());
  const { data, error } = loading;
  if (error instanceof ClearlaneError && [401, 403].includes(error.status)) return <SignIn refusal={error} />;
  if (!data) {
    return (
      <main class="entrance">
        <Loaded state={loading}>{() => null}</Loaded>
      </main>
    );
  }
  return (
    <AccountContext.Provider value={data}>
      <Shell />
    </AccountContext.Provider>
  );
}

render(storedKey() ? <Console /> : <SignIn />, document.body);
