/** An HTTP client for one key. Every JSON answer is checked against our OpenAPI document, and RGL8R's if at hand. */
export class Api {
  constructor(stack, key, account) {
    this.stack = stack;
    this.key = key;
    this.account = account;
    this.accountId = account?.id;
  }

  /** A plain object or array is sent as JSON; any other body is sent as it is. */
  async send(method, path, body, headers = {}) {
    const isJson = Array.isArray(body) || body?.constructor === Object;
    const url = new URL(path, this.stack.url);
    const response = await fetch(url, {
      method: method.toUpperCase(),
      headers: {
        ...(this.key && { authorization: `Bearer ${this.key}` }),
        ...(isJson && { "content-type": "application/json" }),
        ...headers,
      },
      body: isJson ? JSON.stringify(body) : body,
      duplex: "half",
      redirect: "manual",
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = new TextDecoder().decode(bytes);
    const json = response.headers.get("content-type")?.startsWith("application/json") ? JSON.parse(text) : undefined;
    if (json !== undefined) this.stack.checkResponse(method, url.pathname, response.status, json);
    return { status: response.status, headers: response.headers, bytes, text, body: json };
  }

  /** The body of a request that must succeed. */
  async ok(method, path, body, headers) {
    const response = await this.send(method, path, body, headers);
    if (response.status >= 300) {
      const logged = this.stack.logs.filter((line) => line.includes(response.headers.get("x-request-id")));
      throw new Error(`${method} ${path} answered ${response.status}: ${response.text}\n${logged.join("\n")}`);
    }
    return response.body;
  }

  get(path, headers) {
    return this.send("get", path, undefined, headers);
  }

  post(path, body, headers) {
    return this.send("post", path, body, headers);
  }

  patch(path, body, headers) {
    return this.send("patch", path, body, headers);
  }
}
