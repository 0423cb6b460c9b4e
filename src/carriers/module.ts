import type { Module } from "../platform/module.ts";

export const carriersModule: Module = {
  routes: [
    () => import("./run.ts").then((m) => m.createScreen),
    () => import("./read-routes.ts").then((m) => [m.listScreens, m.getScreen, m.getEvidence, m.getPacket]),
    () =>
      import("./attestation/routes.ts").then((m) => [
        m.createAttestationLink,
        m.showAttestationForm,
        m.submitAttestationForm,
      ]),
    () => import("./review-routes.ts").then((m) => m.reviewRoutes),
    () => import("./policy/routes.ts").then((m) => [m.getPolicy, m.updatePolicy]),
    () => import("./read-routes.ts").then((m) => m.listSandboxCarriers),
  ],
  tasks: [() => import("./run.ts").then((m) => m.runScreen)],
};
