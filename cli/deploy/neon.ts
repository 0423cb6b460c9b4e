import { setTimeout as sleep } from "node:timers/promises";
import { CliError, requireEnv } from "../command.ts";
import { withDatabase } from "../database.ts";
import { ManagementApi } from "./api.ts";

interface Branch {
  id: string;
  name: string;
  default: boolean;
  protected: boolean;
}

interface Operation {
  id: string;
  status: string;
}

const POLL_MS = 500;
const MAX_POLLS = 240;

/**
 * The Neon project that holds the previews. It is not production's: a branch copies its parent's rows and role
 * passwords, and a schema-only branch would have the tables without the record of their migrations.
 */
export class PreviewProject {
  private readonly api = new ManagementApi(
    "Neon",
    `${process.env.NEON_BASE_URL || "https://console.neon.tech/api/v2"}/projects/${requireEnv("NEON_PREVIEW_PROJECT_ID")}`,
    requireEnv("NEON_API_KEY"),
  );

  /** Gives the connection string of the branch, which is made if it is missing. */
  async openBranch(name: string): Promise<string> {
    const branches = await this.branches();
    const parent = branches.find((branch) => branch.default);
    if (!parent) throw new CliError("The Neon project has no default branch.");
    await this.requireEmpty(parent);
    const branch = branches.find((each) => each.name === name) ?? (await this.createBranch(name, parent));
    const [url] = await this.databaseUrls(branch);
    if (!url) throw new CliError(`The Neon branch ${name} has no database.`);
    return url;
  }

  async deleteBranch(name: string): Promise<void> {
    const branch = (await this.branches()).find((each) => each.name === name);
    if (!branch) return;
    if (branch.default || branch.protected) throw new CliError(`The Neon branch ${name} is default or protected.`);
    await this.api.callIfFound("DELETE", `/branches/${branch.id}`);
  }

  private async branches(): Promise<Branch[]> {
    return (await this.api.call<{ branches: Branch[] }>("GET", "/branches?limit=10000")).branches;
  }

  private async requireEmpty(parent: Branch): Promise<void> {
    for (const url of await this.databaseUrls(parent)) {
      const tables = await withDatabase(url, (client) =>
        client.query("select from pg_tables where schemaname = 'public'"),
      );
      if (tables.rowCount === 0) continue;
      throw new CliError(
        `The Neon branch ${parent.name} has tables, which a preview would copy. ` +
          "Set NEON_PREVIEW_PROJECT_ID to an empty project that is only for previews.",
      );
    }
  }

  private async createBranch(name: string, parent: Branch): Promise<Branch> {
    const request = { branch: { name, parent_id: parent.id }, endpoints: [{ type: "read_write" }] };
    const created = await this.api.call<{ branch: Branch; operations: Operation[] }>("POST", "/branches", request);
    for (const { id } of created.operations) await this.waitFor(id);
    return created.branch;
  }

  private async waitFor(operationId: string): Promise<void> {
    for (let polls = 0; polls < MAX_POLLS; polls++) {
      const { operation } = await this.api.call<{ operation: Operation }>("GET", `/operations/${operationId}`);
      if (["finished", "skipped"].includes(operation.status)) return;
      if (["failed", "error", "cancelled"].includes(operation.status)) break;
      await sleep(POLL_MS);
    }
    throw new CliError(`Neon did not finish making the branch (operation ${operationId}).`);
  }

  private async databaseUrls({ id }: Branch): Promise<string[]> {
    type Databases = { databases: { name: string; owner_name: string }[] };
    const { databases } = await this.api.call<Databases>("GET", `/branches/${id}/databases`);
    const urls = databases.map(async ({ name, owner_name }) => {
      const query = new URLSearchParams({ branch_id: id, database_name: name, role_name: owner_name });
      return (await this.api.call<{ uri: string }>("GET", `/connection_uri?${query}`)).uri;
    });
    return Promise.all(urls);
  }
}
