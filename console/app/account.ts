import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Account } from "./api.ts";

export const AccountContext = createContext<Account | undefined>(undefined);

export function useAccount(): Account {
  const account = useContext(AccountContext);
  if (!account) throw new Error("A page was shown before its account was loaded.");
  return account;
}
