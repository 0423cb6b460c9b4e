import type { Module } from "../platform/module.ts";

export const accountsModule: Module = {
  routes: [
    () => import("./keys/routes.ts").then((m) => m.keyRoutes),
    () => import("./keys/token-route.ts").then((m) => m.exchangeToken),
    () => import("./sandboxes/create-routes.ts").then((m) => m.sandboxCreationRoutes),
    () => import("./sandboxes/routes.ts").then((m) => m.sandboxRoutes),
    () => import("./sandboxes/visit-route.ts").then((m) => m.visitSandbox),
    () => import("./sandboxes/mailbox-routes.ts").then((m) => m.listSandboxEmails),
    () => import("./signup/routes.ts").then((m) => m.signupRoutes),
    () => import("./signup/link-routes.ts").then((m) => m.linkRoutes),
    () => import("./billing/route.ts").then((m) => m.createBillingSetupSession),
    () => import("./admin-routes.ts").then((m) => m.adminRoutes),
    () => import("./signup/review-routes.ts").then((m) => m.reviewRoutes),
    () => import("./letter-routes.ts").then((m) => m.letterRoutes),
    () => import("./members/routes.ts").then((m) => m.memberRoutes),
    () => import("./members/invite-routes.ts").then((m) => m.inviteRoutes),
    () => import("./sign-in/routes.ts").then((m) => m.signInRoutes),
    () => import("./signup/form-routes.ts").then((m) => m.formSignupRoutes),
    () => import("./sign-in/session-routes.ts").then((m) => m.sessionRoutes),
    () => import("./quotas.ts").then((m) => m.quotaRoutes),
  ],
  tasks: [
    () => import("./sandboxes/wipe.ts").then((m) => m.purgeFiles),
    () => import("./signup/mail.ts").then((m) => m.sendSignupMail),
    () => import("./sign-in/links.ts").then((m) => [m.mailLinkIfMember, m.sendSignInMail]),
  ],
  crons: [() => import("./clean-up.ts").then((m) => m.removeExpiredRecords)],
};
