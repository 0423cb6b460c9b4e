import type { Module } from "../platform/module.ts";
import { adminRoutes } from "./admin-routes.ts";
import { createBillingSetupSession } from "./billing/route.ts";
import { removeExpiredRecords } from "./clean-up.ts";
import { keyRoutes } from "./keys/routes.ts";
import { exchangeToken } from "./keys/token-route.ts";
import { sandboxCreationRoutes } from "./sandboxes/create-routes.ts";
import { listSandboxEmails } from "./sandboxes/mailbox-routes.ts";
import { sandboxRoutes } from "./sandboxes/routes.ts";
import { purgeFiles } from "./sandboxes/wipe.ts";
import { linkRoutes } from "./signup/link-routes.ts";
import { sendSignupMail } from "./signup/mail.ts";
import { reviewRoutes } from "./signup/review-routes.ts";
import { signupRoutes } from "./signup/routes.ts";

export const accountsModule: Module = {
  routes: [
    ...keyRoutes,
    exchangeToken,
    ...sandboxCreationRoutes,
    ...sandboxRoutes,
    listSandboxEmails,
    ...signupRoutes,
    ...linkRoutes,
    createBillingSetupSession,
    ...adminRoutes,
    ...reviewRoutes,
  ],
  tasks: [purgeFiles, sendSignupMail],
  crons: [removeExpiredRecords],
};
