import { ENDPOINTS } from "./generated/endpoints.ts";
import type { Operations } from "./generated/types.ts";
import { type CallOptions, type ClientOptions, pause, send } from "./transport.ts";

export { ClearlaneError } from "./error.ts";
export type * from "./generated/types.ts";
export type { CallOptions, ClientOptions } from "./transport.ts";
export { verifyWebhook } from "./webhooks.ts";

export type Input<Name extends keyof Operations> = Operations[Name]["input"];
export type Output<Name extends keyof Operations> = Operations[Name]["output"];

type Method<Name extends keyof Operations> =
  Record<never, never> extends Input<Name>
    ? (input?: Input<Name>, options?: CallOptions) => Promise<Output<Name>>
    : (input: Input<Name>, options?: CallOptions) => Promise<Output<Name>>;

type SummaryMethod<Name extends keyof Operations> = Operations[Name] extends { summaryOutput: infer Summary }
  ? (input: Input<Name> & { view: "summary" }, options?: CallOptions) => Promise<Summary>
  : unknown;

type Methods = { [Name in keyof Operations]: SummaryMethod<Name> & Method<Name> };

export interface WaitOptions {
  /** The default is 15 minutes, which outlasts the server's own mail retries. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

export type Client = Methods & {
  /** Polls until the export is no longer EXECUTING. Check the `state` of what it gives: it may be FAILED. */
  waitForExport(id: string, options?: WaitOptions): Promise<Output<"inspectExport">>;
};

const FIRST_POLL_MS = 200;
const SLOWEST_POLL_MS = 5000;

/** A method for each operation, named by its operationId. It takes the path, query and body fields as one object. */
export function createClient(options: ClientOptions): Client {
  const methods = Object.fromEntries(
    Object.entries(ENDPOINTS).map(([name, endpoint]) => [
      name,
      (input: object = {}, call: CallOptions = {}) => send(options, endpoint, input, call),
    ]),
  ) as Methods;

  return {
    ...methods,
    async waitForExport(id, { timeoutMs = 900_000, signal: given } = {}) {
      const signal = AbortSignal.any([AbortSignal.timeout(timeoutMs), ...(given ? [given] : [])]);
      for (let wait = FIRST_POLL_MS; ; wait = Math.min(wait * 1.5, SLOWEST_POLL_MS)) {
        const inspection = await methods.inspectExport({ id }, { signal });
        if (inspection.state !== "EXECUTING") return inspection;
        await pause(wait, signal);
      }
    },
  };
}
