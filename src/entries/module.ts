import type { Module } from "../platform/module.ts";

export const entriesModule: Module = {
  routes: [
    () => import("./routes.ts").then((m) => m.reportEntry),
    () => import("./duty/routes.ts").then((m) => [m.getExportDuty, m.downloadExportDuty]),
    () => import("./broker/routes.ts").then((m) => [m.showBrokerPage, m.submitBrokerReport, m.downloadBrokerSheet]),
  ],
  tasks: [() => import("./notice.ts").then((m) => m.mailShipper)],
};
