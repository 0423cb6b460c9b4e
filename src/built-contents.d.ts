import type { Contents } from "./platform/contents.ts";

/** The build writes this module, from what `describe.ts` finds. */
export declare const contents: Contents;
