import { setTimeout as sleep } from "node:timers/promises";
import {
  callOutside,
  joinUrl,
  NoReplyError,
  type OutsideReply,
  parseJsonOrNull,
  retryAfterSeconds,
} from "../../src/platform/outside.ts";
import { CliError } from "../command.ts";

const TIMEOUT_SECONDS = 60;
const MAX_BYTES = 20_000_000;
const MAX_TRIES = 8;
/** Locked and rate limited: the request was not carried out, so it is safe to repeat. */
const TRY_AGAIN = [423, 429];
const NOT_FOUND = 404;

export type Method = "GET" | "POST" | "DELETE";

/** A provider's JSON management API. */
export class ManagementApi {
  constructor(
    private readonly provider: string,
    private readonly baseUrl: string,
    private readonly token: string,
  ) {}

  async call<Result>(method: Method, path: string, body?: object): Promise<Result> {
    return this.read(method, path, await this.send(method, path, body));
  }

  /** Gives undefined when what the path names does not exist. */
  async callIfFound<Result>(method: Method, path: string): Promise<Result | undefined> {
    const reply = await this.send(method, path);
    return reply.status === NOT_FOUND ? undefined : this.read<Result>(method, path, reply);
  }

  private async send(method: Method, path: string, body?: object): Promise<OutsideReply> {
    const headers = { Authorization: `Bearer ${this.token}`, "Content-Type": "application/json" };
    const request = { method, headers, body: body && JSON.stringify(body) };
    for (let tries = 1; ; tries++) {
      const reply = await callOutside(joinUrl(this.baseUrl, path), request, TIMEOUT_SECONDS, MAX_BYTES).catch(
        (error) => {
          throw error instanceof NoReplyError
            ? new CliError(`${this.provider} was not reached: ${error.message}.`)
            : error;
        },
      );
      if (!TRY_AGAIN.includes(reply.status) || tries === MAX_TRIES) return reply;
      await sleep(1000 * (retryAfterSeconds(reply) ?? 2 ** tries / 8));
    }
  }

  private read<Result>(method: Method, path: string, { status, text }: OutsideReply): Result {
    const json = parseJsonOrNull(text);
    if (status < 300) return json as Result;
    const refusal = json as { message?: string; errors?: { message: string }[] } | null;
    const reason = refusal?.errors?.map(({ message }) => message).join(" ") ?? refusal?.message ?? "";
    throw new CliError(`${this.provider} answered ${status} to ${method} ${path}. ${reason}`);
  }
}
