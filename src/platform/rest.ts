import { lastActivity } from "./outbox/activity.ts";

const REST_KEY = "cron/rest";

/** Nothing is due before `until`, as long as the last activity is still the one at `activeAt`. */
interface Rest {
  activeAt: number;
  until: number;
}

export interface Marks {
  /** Just before they were read. */
  readAt: number;
  activeAt?: number;
  isResting: boolean;
  /** Why they could not be read. */
  failure?: unknown;
}

/**
 * A query would keep Neon awake, so the cron makes none, and loads no other code, while two marks in the bucket show
 * that nothing can be due. In any doubt, it asks the database.
 */
export async function readMarks(files: R2Bucket): Promise<Marks> {
  const readAt = Date.now();
  try {
    const [activeAt, rest] = await Promise.all([
      lastActivity(files),
      files.get(REST_KEY).then((object) => object?.json<Rest>()),
    ]);
    return { readAt, activeAt, isResting: Boolean(rest && rest.activeAt === activeAt && readAt < rest.until) };
  } catch (failure) {
    return { readAt, isResting: false, failure };
  }
}

export async function storeRest(files: R2Bucket, rest: Rest): Promise<void> {
  await files.put(REST_KEY, JSON.stringify(rest));
}
