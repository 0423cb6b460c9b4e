import type { Effects } from "../../jobs/run.ts";
import type { Change } from "../../platform/commit.ts";
import type { Services } from "../../platform/services.ts";
import type { StoreClient } from "../platform.ts";
import type { StoreUpdate } from "../queries.ts";
import type { Store } from "../tables.ts";

/** A job or a poll. Its `id` is the store's `runner` for as long as it may write. */
export interface Runner extends Services {
  accountId: string;
  id: string;
  checkpoint(change: Change): Promise<void>;
}

/** A runner with its store as that now stands. */
export interface Run extends Runner {
  store: Store;
  client: StoreClient;
}

/** What is committed together. `set` changes the store's row. */
export interface SyncStep extends Effects {
  set?: StoreUpdate;
  /** From 0 to 1. */
  progress?: number;
}

/** Yields what must be committed first, and gives the rest, which its caller commits with the cursor. */
export type Storing = AsyncGenerator<SyncStep, Effects>;
