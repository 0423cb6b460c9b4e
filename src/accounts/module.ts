import type { Module } from "../platform/module.ts";
import { adminRoutes } from "./admin-routes.ts";
import { keyRoutes } from "./keys/routes.ts";
import { exchangeToken } from "./keys/token-route.ts";
import { listSandboxEmails } from "./sandboxes/mailbox-routes.ts";

export const accountsModule: Module = { routes: [...keyRoutes, exchangeToken, listSandboxEmails, ...adminRoutes] };
