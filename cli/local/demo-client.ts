import { CliError } from "../command.ts";
import { DEMO_ACCOUNT } from "./demo-data.ts";

export class DemoClient {
  constructor(
    private readonly origin: string,
    private readonly apiKey: string,
  ) {}

  fetch(path: string, body?: object): Promise<Response> {
    return fetch(new URL(path, this.origin), {
      method: body ? "POST" : "GET",
      headers: { Authorization: `Bearer ${this.apiKey}` },
      body: body && JSON.stringify({ accountId: DEMO_ACCOUNT.id, ...body }),
    });
  }

  async json<Result>(path: string, body?: object): Promise<Result> {
    const response = await this.fetch(path, body);
    if (!response.ok) throw new CliError(`The demo failed at ${path}: ${await response.text()}`);
    return response.json();
  }
}
