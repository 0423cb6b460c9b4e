import type { Module } from "../platform/module.ts";
import type { ArchiveSource } from "./archive/source.ts";

export const exportsModule = (archiveSources: () => Promise<ArchiveSource[]>): Module => ({
  routes: [
    () => import("./plan/route.ts").then((m) => m.planExport),
    () => import("./execute.ts").then((m) => m.executeExport),
    () => import("./inspect.ts").then((m) => m.inspectExport),
    () => import("./messages/route.ts").then((m) => m.listExportMessages),
    () => import("./cancel.ts").then((m) => m.cancelExport),
    () => import("./list.ts").then((m) => m.listExports),
    () => import("./drafts.ts").then((m) => [m.listDrafts, m.downloadDraft]),
    () => import("./package-routes.ts").then((m) => [m.getCustomsPackage, m.downloadArtifact]),
    () => import("./delivery/links.ts").then((m) => m.followDocumentLink),
    () => import("./amendments/amend.ts").then((m) => m.amendExport),
    () => import("./amendments/history.ts").then((m) => m.listRevisions),
    () => import("./amendments/void.ts").then((m) => m.voidExport),
    () => import("./delivery/resend.ts").then((m) => m.resendBrokerMail),
    () => import("./archive/route.ts").then(async (m) => m.downloadArchive(await archiveSources())),
    () => import("./delivery/reports.ts").then((m) => m.receiveMailReport),
  ],
  tasks: [
    () => import("./delivery/deliver.ts").then((m) => m.deliverExport),
    () => import("./delivery/warehouse-notice.ts").then((m) => m.notifyWarehouse),
    () => import("./amendments/void.ts").then((m) => m.sendVoidNotice),
    () => import("./delivery/deliver.ts").then((m) => m.deliverReleasedExport),
    () => import("./delivery/warehouse-notice.ts").then((m) => m.notifyReleasedWarehouse),
  ],
  listeners: [() => import("./discrepancies.ts").then((m) => m.noteChangedOrders)],
});
