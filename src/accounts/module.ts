import type { Module } from "../platform/module.ts";
import { adminRoutes } from "./admin-routes.ts";
import { createBillingSetupSession } from "./billing/route.ts";
import { removeExpiredRecords } from "./clean-up.ts";
import { keyRoutes } from "./keys/routes.ts";
import { exchangeToken } from "./keys/token-route.ts";
import { letterRoutes } from "./letter-routes.ts";
import { inviteRoutes } from "./members/invite-routes.ts";
import { memberRoutes } from "./members/routes.ts";
import { quotaRoutes } from "./quotas.ts";
import { sandboxCreationRoutes } from "./sandboxes/create-routes.ts";
import { listSandboxEmails } from "./sandboxes/mailbox-routes.ts";
import { sandboxRoutes } from "./sandboxes/routes.ts";
import { visitSandbox } from "./sandboxes/visit-route.ts";
import { purgeFiles } from "./sandboxes/wipe.ts";
import { mailLinkIfMember, sendSignInMail } from "./sign-in/links.ts";
import { signInRoutes } from "./sign-in/routes.ts";
import { sessionRoutes } from "./sign-in/session-routes.ts";
import { formSignupRoutes } from "./signup/form-routes.ts";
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
    visitSandbox,
    listSandboxEmails,
    ...signupRoutes,
    ...linkRoutes,
    createBillingSetupSession,
    ...adminRoutes,
    ...reviewRoutes,
    ...letterRoutes,
    ...memberRoutes,
    ...inviteRoutes,
    ...signInRoutes,
    ...formSignupRoutes,
    ...sessionRoutes,
    ...quotaRoutes,
  ],
  tasks: [purgeFiles, sendSignupMail, mailLinkIfMember, sendSignInMail],
  crons: [removeExpiredRecords],
};
