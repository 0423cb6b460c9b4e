import { z } from "zod";
import {
  callOutside,
  joinUrl,
  NoReplyError,
  type OutsideReply,
  parseJsonOrNull,
  retryAfterSeconds,
} from "../../platform/outside.ts";
import type { AppError } from "../../values/errors.ts";
import { type Session, type StoreLink, unauthorized, unavailable, unreachable } from "../platform.ts";
import { API_VERSION, QUERIES, type QueryName } from "./queries.ts";
import { queryCost, Throttle } from "./throttle.ts";
import { readGrant, WHERE_CREDENTIALS_ARE } from "./token.ts";
import { words } from "./values.ts";

const TIMEOUT_SECONDS = 20;
// Several times the largest page.
const MAX_BYTES = 4_000_000;
const LONGEST_PAUSE_SECONDS = 10;
const RENEW_BEFORE_MS = 60_000;
const MAX_MESSAGE = 300;

/** How often one call may fail, and for how many seconds it may wait, in a task and in a request. */
const PATIENCE = { task: { failures: 3, seconds: 120 }, request: { failures: 1, seconds: 5 } };

const CLOSED: Record<number, string> = {
  402: "Shopify has frozen the store, usually over an unpaid bill.",
  403: "Shopify does not let apps into the store.",
  404: "Shopify has no store at this address.",
  423: "Shopify has locked the store.",
};

const graphqlError = z
  .object({
    message: words,
    path: z.array(z.union([z.string(), z.number()])).nullish(),
    extensions: z.object({ code: z.string().nullish() }).nullish(),
  })
  .transform(({ message = "", path, extensions }) => ({
    message: message.slice(0, MAX_MESSAGE).toWellFormed(),
    path: path ?? [],
    code: extensions?.code,
  }));

const envelope = z.object({
  data: z.record(z.string(), z.unknown()).nullish(),
  errors: z.array(graphqlError).default([]),
  extensions: z.object({ cost: queryCost.optional().catch(undefined) }).nullish(),
});

export type GraphqlError = z.output<typeof graphqlError>;

/** Shopify counts an address as part of its "Customer object", and may deny it without saying whose. */
export function isAddressDenial({ code, path, message }: GraphqlError): boolean {
  return code === "ACCESS_DENIED" && (path.includes("shippingAddress") || /customer/i.test(message));
}

/** Each of its errors is about one field or record, and names it in its path. One without a path denies addresses. */
export interface Answer {
  data: Record<string, unknown>;
  errors: GraphqlError[];
}

export function misanswered(cause: string): AppError {
  return unreachable(`Shopify did not answer as it should (${cause}).`);
}

/** The query must ask for less. */
export class TooCostly extends Error {}

type Setback = { setback: string; seconds?: number; isThrottle?: boolean };

/** Shopify's Admin API for one store: its token, its throttle and its ways of failing. */
export class Api {
  /** The version that last answered. Shopify moves on to another when it retires the one that was asked for. */
  version = API_VERSION;
  private readonly throttle = new Throttle();
  private session: Session | undefined;

  constructor(private readonly link: StoreLink) {
    this.session = link.session;
  }

  /** A token has the scopes that the app had when it was issued. */
  forgetToken(): void {
    this.session = undefined;
  }

  async call(name: QueryName, variables: Record<string, unknown> = {}): Promise<Answer> {
    const patience = PATIENCE[this.link.keepAlive ? "task" : "request"];
    const sized = `${name} ${variables.first ?? (variables.ids as unknown[] | undefined)?.length}`;
    let [failures, waited] = [0, 0];
    for (;;) {
      await this.pause(Math.min(this.throttle.secondsUntil(sized), patience.seconds));
      const outcome = await this.attempt(name, sized, variables);
      if (!("setback" in outcome)) return outcome;
      const seconds = outcome.seconds ?? 0.25 * 2 ** failures;
      waited += seconds;
      if (!outcome.isThrottle) failures++;
      if (failures > patience.failures || waited > patience.seconds) {
        throw misanswered(outcome.setback);
      }
      await this.pause(seconds);
    }
  }

  /** For a call that is of no use unless all of it has worked. */
  async read<Data>(name: QueryName, schema: z.ZodType<Data>, variables?: Record<string, unknown>): Promise<Data> {
    const { data, errors } = await this.call(name, variables);
    const parsed = schema.safeParse(data);
    if (parsed.success && errors.length === 0) return parsed.data;
    throw misanswered(errors[0]?.message ?? "a field is missing");
  }

  private async pause(seconds: number): Promise<void> {
    await this.link.keepAlive?.();
    for (let left = seconds; left > 0; left -= LONGEST_PAUSE_SECONDS) {
      await new Promise((resolve) => setTimeout(resolve, Math.min(left, LONGEST_PAUSE_SECONDS) * 1000));
      await this.link.keepAlive?.();
    }
  }

  private async post(
    path: string,
    body: unknown,
    headers: Record<string, string> = {},
  ): Promise<OutsideReply | Setback> {
    const { config, shop, keepAlive } = this.link;
    await keepAlive?.();
    const url = joinUrl(config.SHOPIFY_BASE_URL ?? `https://${shop}`, path);
    const json = "application/json";
    const init = {
      method: "POST",
      headers: { "Content-Type": json, Accept: json, ...headers },
      body: JSON.stringify(body),
    };
    try {
      return await callOutside(url, init, TIMEOUT_SECONDS, MAX_BYTES);
    } catch (error) {
      if (error instanceof NoReplyError) return { setback: error.message };
      throw error;
    }
  }

  private async token(): Promise<{ token: string } | Setback> {
    const { accessToken, clientId, clientSecret } = this.link.credentials;
    if (accessToken) return { token: accessToken };
    if (this.session && this.session.expiresAt - RENEW_BEFORE_MS > Date.now()) return this.session;
    const grant = { client_id: clientId, client_secret: clientSecret, grant_type: "client_credentials" };
    const reply = await this.post("/admin/oauth/access_token", grant);
    if ("setback" in reply) return reply;
    this.session = readGrant(reply);
    if (!this.session) return setbackOf(reply);
    await this.link.keepSession(this.session);
    return this.session;
  }

  private async attempt(name: QueryName, sized: string, variables: object): Promise<Answer | Setback> {
    const access = await this.token();
    if ("setback" in access) return access;
    const headers = { "X-Shopify-Access-Token": access.token };
    const reply = await this.post(
      `/admin/api/${API_VERSION}/graphql.json`,
      { query: QUERIES[name], variables },
      headers,
    );
    if ("setback" in reply) return reply;
    if (reply.status === 401) {
      if (this.link.credentials.accessToken) {
        throw unauthorized(
          `Shopify does not accept the access token. It may have been revoked, or its app uninstalled. ${WHERE_CREDENTIALS_ARE}`,
        );
      }
      // If the app has lost its access, asking for the next token says so.
      this.forgetToken();
      return { setback: "it refused its own token", seconds: 0 };
    }
    const body = reply.status === 200 ? envelope.safeParse(parseJsonOrNull(reply.text)).data : undefined;
    if (!body) return setbackOf(reply);
    this.version = reply.headers.get("X-Shopify-API-Version") ?? API_VERSION;
    return this.interpret(sized, body);
  }

  private interpret(sized: string, { data, errors, extensions }: z.output<typeof envelope>): Answer | Setback {
    const cost = extensions?.cost;
    if (cost) this.throttle.note(sized, cost);
    const has = (code: string): boolean => errors.some((error) => error.code === code);
    if (has("MAX_COST_EXCEEDED")) throw new TooCostly();
    if (has("THROTTLED")) {
      if (cost && cost.requestedQueryCost > cost.throttleStatus.maximumAvailable) throw new TooCostly();
      return {
        setback: "it kept throttling",
        seconds: Math.max(this.throttle.secondsUntil(sized), cost ? 0.05 : 1),
        isThrottle: true,
      };
    }
    const placed = errors.filter((error) => !(data && error.path.length === 0 && isAddressDenial(error)));
    const denied = placed.find(({ code, path }) => code === "ACCESS_DENIED" && path.length <= 1);
    if (denied) throw unauthorized(`Shopify denies the app access: ${denied.message}`);
    const general = placed.find(({ path }) => path.length === 0);
    if (general || (!data && errors.length === 0)) return { setback: general?.message ?? "the answer was empty" };
    return { data: data ?? {}, errors };
  }
}

function setbackOf(reply: OutsideReply): Setback {
  const { status } = reply;
  const closed = CLOSED[status >= 300 && status < 400 ? 404 : status];
  if (closed) throw unavailable(closed);
  if (status === 429)
    return { setback: "it kept throttling", seconds: retryAfterSeconds(reply) ?? 1, isThrottle: true };
  return { setback: status === 200 ? "the answer could not be read" : `status ${status}` };
}
