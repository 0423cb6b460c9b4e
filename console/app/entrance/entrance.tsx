import type { VNode } from "preact";
import { Loaded } from "../../ui/loaded.tsx";
import { address } from "../address.ts";
import { apiOnce } from "../api.ts";
import { type Loading, useLoad } from "../load.ts";
import { useStore } from "../store.ts";
import { SignIn } from "./sign-in.tsx";
import { SignUp } from "./sign-up.tsx";

/** Stands in for the whole page until what the page needs has loaded. */
export function Waiting({ state }: { state: Loading<unknown> }): VNode {
  return (
    <main class="entrance">
      <Loaded state={state}>{() => null}</Loaded>
    </main>
  );
}

export function Entrance({ refusal }: { refusal?: unknown }): VNode {
  const { section } = useStore(address);
  const state = useLoad(() => apiOnce.getSignInOptions());
  const options = state.data;
  if (!options) return <Waiting state={state} />;
  if (options.signup && section === "sign-up") return <SignUp options={options} />;
  return <SignIn options={options} refusal={refusal} />;
}
