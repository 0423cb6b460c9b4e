import type { Module } from "../platform/module.ts";
import { listAgreements } from "./agreements/routes.ts";
import { agreementJob, uploadAgreement } from "./agreements/upload.ts";
import { getShipment, listAudit } from "./audit/routes.ts";
import { reauditTask } from "./audit/run.ts";
import { claimActionRoutes } from "./claims/action-routes.ts";
import { claimReadRoutes } from "./claims/read-routes.ts";
import { CLAIM_EVENTS } from "./claims/workflow.ts";
import { findingActionRoutes } from "./findings/action-routes.ts";
import { getFinding, listFindings } from "./findings/read-routes.ts";
import { FINDING_REVISED, TRANSITIONS } from "./findings/workflow.ts";
import { invoiceJob, uploadInvoice } from "./invoices/upload.ts";

export const parcelAuditModule: Module = {
  routes: [
    uploadAgreement,
    listAgreements,
    uploadInvoice,
    listAudit,
    getShipment,
    listFindings,
    getFinding,
    ...findingActionRoutes,
    ...claimReadRoutes,
    ...claimActionRoutes,
  ],
  tasks: [agreementJob.task, invoiceJob.task, reauditTask],
  eventTypes: [...Object.values(TRANSITIONS).map(({ event }) => event), FINDING_REVISED, ...CLAIM_EVENTS],
};
