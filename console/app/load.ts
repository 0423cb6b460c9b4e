import { useEffect, useState } from "preact/hooks";
import { createStore, useStore } from "./store.ts";

const FIRST_POLL_MS = 400;
const SLOWEST_POLL_MS = 3000;

const generation = createStore(0);
let isLeaving = false;

/** Loads again all that is on the screen. Every change ends with it, so no view has to know what a change touches. */
export function refresh(): void {
  if (!isLeaving) generation.set(generation.get() + 1);
}

/** The old page lives on until the new one comes, and must not ask again with a link or a key that is used up. */
export function reloadPage(): void {
  isLeaving = true;
  location.reload();
}

export interface Loading<Data> {
  data?: Data;
  error?: unknown;
}

interface LoadOptions<Data> {
  /** Names what is loaded. When it changes, the old data is no longer shown. */
  subject?: string;
  pollWhile?(data: Data): boolean;
}

export function useLoad<Data>(
  load: () => Promise<Data>,
  { subject = "", pollWhile }: LoadOptions<Data> = {},
): Loading<Data> {
  const [state, setState] = useState<Loading<Data> & { subject?: string }>({});
  const version = useStore(generation);
  useEffect(() => {
    let wanted = true;
    async function run(): Promise<void> {
      for (let wait = FIRST_POLL_MS; wanted; wait = Math.min(wait * 1.5, SLOWEST_POLL_MS)) {
        const data = await load();
        if (wanted) setState({ subject, data });
        if (!pollWhile?.(data)) return;
        await new Promise((resolve) => setTimeout(resolve, wait));
      }
    }
    run().catch((error: unknown) => {
      if (wanted) setState((old) => ({ subject, error, data: old.subject === subject ? old.data : undefined }));
    });
    return () => {
      wanted = false;
    };
  }, [subject, version]);
  return state.subject === subject ? state : {};
}
