import { index, pgTable, text } from "drizzle-orm/pg-core";
import { instant } from "../../platform/db/columns.ts";
import { members } from "../members/tables.ts";

/** A mailed link that has not been used. Using it deletes it. */
export const signInLinks = pgTable(
  "sign_in_links",
  {
    tokenHash: text().primaryKey(),
    email: text().notNull(),
    /** An invitation opens only the account that sent it. Null opens any that the address belongs to. */
    memberId: text().references(() => members.id, { onDelete: "cascade" }),
    expiresAt: instant().notNull(),
  },
  (table) => [index("sign_in_links_member").on(table.memberId)],
);
