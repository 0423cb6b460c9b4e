import { randomUUID } from "node:crypto";
import { inject } from "vitest";
import { withDatabase } from "../../cli/database.ts";
import { useStandIn } from "./stand-in.ts";

const KEY = "neon-key-for-tests";

/** A new database in the tests' Postgres, as a copy of `template`. */
export async function copyDatabase(template) {
  const { postgresUrl } = inject("stack");
  const id = `branch_${randomUUID().replaceAll("-", "")}`;
  await withDatabase(postgresUrl, (client) => client.query(`create database ${id} template ${template}`));
  return { id, uri: postgresUrl.replace(/postgres$/, id) };
}

/** Neon's API for one project. As at Neon, a branch starts with all that its parent has. */
class Neon {
  branches = [];
  #locked = true;

  async reset(template) {
    this.branches = [{ ...(await copyDatabase(template)), name: "main", default: true }];
  }

  handle = async ({ method, url, headers, text }) => {
    if (headers.authorization !== `Bearer ${KEY}`) return { status: 401, body: { message: "authentication failed" } };
    const { pathname, searchParams } = new URL(url, this.url);
    const [kind, id, part] = pathname.replace("/projects/previews/", "").split("/");
    if (kind === "operations") return { body: { operation: { id, status: "finished" } } };
    if (kind === "connection_uri")
      return { body: { uri: this.branches.find((each) => each.id === searchParams.get("branch_id")).uri } };
    if (part === "databases") return { body: { databases: [{ name: "neondb", owner_name: "neondb_owner" }] } };
    if (method === "POST") return this.#create(JSON.parse(text).branch);
    if (method === "DELETE") this.branches = this.branches.filter((each) => each.id !== id);
    return { body: { branches: this.branches } };
  };

  async #create({ name, parent_id }) {
    if (this.#locked) {
      this.#locked = false;
      return { status: 423, body: { message: "project already has running operations" } };
    }
    const branch = { ...(await copyDatabase(parent_id)), name, default: false };
    this.branches.push(branch);
    return { status: 201, body: { branch, operations: [{ id: randomUUID(), status: "running" }] } };
  }

  env() {
    return { NEON_BASE_URL: this.url, NEON_API_KEY: KEY, NEON_PREVIEW_PROJECT_ID: "previews" };
  }
}

export function useNeon() {
  const neon = new Neon();
  return useStandIn(neon.handle, neon);
}
