import { useStandIn } from "./stand-in.ts";

export const STRIPE_SECRET_KEY = "sk_test_stand_in_0123456789";

export const stripeError = (status, type, message) => ({ status, body: { error: { type, message } } });

/** Stripe's customers and setup intents, with its idempotency rules. */
class Stripe {
  customers = [];
  requests = [];
  /** By path: `(accept) => reply`, where `accept()` does the work and gives the normal reply. */
  faults = new Map();
  #byKey = new Map();

  handle = ({ url, headers, text }) => {
    this.requests.push(url);
    if (headers.authorization !== `Bearer ${STRIPE_SECRET_KEY}`)
      return stripeError(401, "invalid_request_error", "Bad key");
    const { pathname, searchParams } = new URL(url, this.url);
    if (pathname === "/v1/customers/search") return this.faults.get(pathname)?.() ?? this.#search(searchParams);
    const key = headers["idempotency-key"];
    const accept = () => {
      if (!this.#byKey.has(key)) this.#byKey.set(key, { text, reply: this.#perform(url, new URLSearchParams(text)) });
      const first = this.#byKey.get(key);
      return first.text === text ? first.reply : stripeError(400, "idempotency_error", "The parameters changed");
    };
    if (this.#byKey.get(key)?.reply.status === 500) return accept();
    const reply = this.faults.get(url)?.(accept) ?? accept();
    // A 500 is the key's answer from then on, whether or not the work was done.
    if (reply.status === 500) this.#byKey.set(key, { text, reply });
    return reply;
  };

  #search(parameters) {
    const [, field, value] = /^metadata\['(\w+)'\]:'(.*)'$/.exec(parameters.get("query"));
    const data = this.customers.filter((customer) => customer[`metadata[${field}]`] === value);
    return { body: { object: "search_result", data, has_more: false } };
  }

  #perform(url, form) {
    if (url === "/v1/customers") {
      const customer = { id: `cus_${this.customers.length + 1}`, ...Object.fromEntries(form) };
      this.customers.push(customer);
      return { body: customer };
    }
    const customer = this.customers.find(({ id }) => id === (form.get("customer") ?? url.split("/").at(-1)));
    if (!customer) return stripeError(404, "invalid_request_error", "No such customer");
    if (url !== "/v1/setup_intents") return { body: Object.assign(customer, Object.fromEntries(form)) };
    const id = `seti_${this.requests.length}`;
    return { body: { id, customer: customer.id, client_secret: `${id}_secret_abcdef` } };
  }

  customersOf(api) {
    return this.customers.filter((customer) => customer["metadata[accountId]"] === api.accountId);
  }

  vars() {
    return { STRIPE_SECRET_KEY, STRIPE_BASE_URL: this.url };
  }
}

export function useStripe() {
  const stripe = new Stripe();
  return useStandIn(stripe.handle, stripe);
}
