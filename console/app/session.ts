import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { clientFor, type IssuedSession, isRefusedKey, type Session } from "./api.ts";
import { leaveEveryTab, storedSession, switchSession } from "./key.ts";

export const SessionContext = createContext<Session>({ member: null, scopes: [], expiresAt: null });

export function useSession(): Session {
  return useContext(SessionContext);
}

async function endStoredSession(): Promise<void> {
  const session = storedSession();
  if (!session) return;
  await clientFor(session)
    .signOut()
    .catch((error: unknown) => {
      if (!isRefusedKey(error)) throw error;
    });
}

export async function enter({ apiKey }: IssuedSession): Promise<void> {
  // The link is used up by now, so the new session is kept even if the last one cannot be ended.
  await endStoredSession().finally(() => switchSession(apiKey));
}

/** The browser forgets the session even if Clearlane cannot be reached. */
export async function signOut(): Promise<void> {
  await endStoredSession().finally(leaveEveryTab);
}
