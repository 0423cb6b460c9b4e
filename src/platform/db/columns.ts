import { bigint, timestamp } from "drizzle-orm/pg-core";

export const instant = () => timestamp({ withTimezone: true, precision: 3 });

export const createdAt = () => instant().notNull().defaultNow();

export const cents = () => bigint({ mode: "number" });

/** Rises with each insert; lists page by it. */
export const sequence = () => bigint({ mode: "number" }).generatedAlwaysAsIdentity();
