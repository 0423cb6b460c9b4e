import type { Module } from "../platform/module.ts";
import { downloadBrokerSheet, showBrokerPage, submitBrokerReport } from "./broker/routes.ts";
import { downloadExportDuty, getExportDuty } from "./duty/routes.ts";
import { mailShipper } from "./notice.ts";
import { reportEntry } from "./routes.ts";

export const entriesModule: Module = {
  routes: [reportEntry, getExportDuty, downloadExportDuty, showBrokerPage, submitBrokerReport, downloadBrokerSheet],
  tasks: [mailShipper],
  eventTypes: ["entry.reported", "entry.mail_failed", "entry.mail_held", "entry.mail_sent"],
};
