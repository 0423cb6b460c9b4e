import type { Module } from "../platform/module.ts";
import { createAccount } from "./admin-routes.ts";
import { listSandboxEmails } from "./mailbox-routes.ts";

export const accountsModule: Module = { routes: [createAccount, listSandboxEmails] };
