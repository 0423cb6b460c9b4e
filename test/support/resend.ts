import { useStandIn } from "./stand-in.ts";

const RESEND_API_KEY = "re_test_key_0123456789";

const refusal = (status, name, message) => ({ status, body: { statusCode: status, name, message } });

/** Resend's POST /emails, with its idempotency rules. */
export class Resend {
  /** Each mail that went out. */
  sent = [];
  /** Each request, with its idempotency key. */
  requests = [];
  /** By recipient: `(accept) => reply`, where `accept()` sends the mail and gives the normal reply. */
  faults = new Map();
  #byKey = new Map();

  handle = ({ method, url, headers, text }) => {
    if (method !== "POST" || url !== "/emails") return refusal(404, "not_found", "No such route");
    if (headers.authorization !== `Bearer ${RESEND_API_KEY}`) return refusal(401, "validation_error", "Invalid key");
    const mail = { ...JSON.parse(text), key: headers["idempotency-key"] };
    this.requests.push(mail);
    const accept = () => {
      const earlier = this.#byKey.get(mail.key);
      if (earlier && earlier.text !== text) return refusal(409, "invalid_idempotent_request", "The payload changed");
      if (!earlier) this.#byKey.set(mail.key, { text, id: `mail_${this.sent.push(mail)}` });
      return { body: { id: this.#byKey.get(mail.key).id } };
    };
    return this.faults.get(mail.to[0])?.(accept) ?? accept();
  };

  sentTo(address) {
    return this.sent.filter((mail) => mail.to.includes(address));
  }

  refuse(address, status, message) {
    this.faults.set(address, () => refusal(status, "validation_error", message));
  }

  vars() {
    return { RESEND_API_KEY, RESEND_BASE_URL: this.url };
  }
}

export function useResend() {
  const resend = new Resend();
  return useStandIn(resend.handle, resend);
}
