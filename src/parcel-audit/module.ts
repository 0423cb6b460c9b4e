import type { Module } from "../platform/module.ts";

export const parcelAuditModule: Module = {
  routes: [
    () => import("./agreements/upload.ts").then((m) => m.uploadAgreement),
    () => import("./agreements/routes.ts").then((m) => m.listAgreements),
    () => import("./invoices/upload.ts").then((m) => m.uploadInvoice),
    () => import("./audit/routes.ts").then((m) => [m.listAudit, m.getShipment]),
    () => import("./findings/read-routes.ts").then((m) => [m.listFindings, m.getFinding]),
    () => import("./findings/action-routes.ts").then((m) => m.findingActionRoutes),
    () => import("./claims/read-routes.ts").then((m) => m.claimReadRoutes),
    () => import("./claims/action-routes.ts").then((m) => m.claimActionRoutes),
  ],
  tasks: [
    () => import("./agreements/upload.ts").then((m) => m.agreementJob.task),
    () => import("./invoices/upload.ts").then((m) => m.invoiceJob.task),
    () => import("./audit/run.ts").then((m) => m.reauditTask),
  ],
};
