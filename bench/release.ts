import { shortName } from "../test/releases/history.ts";
import { RELEASES } from "../test/releases/list.ts";

/** The commit whose times today's are compared with. */
export const RELEASE = RELEASES.at(-1) ?? "";

export const AGAINST_RELEASE = `against release ${shortName(RELEASE)}`;
