import type { Module } from "../platform/module.ts";

export const workbenchModule: Module = {
  routes: [
    () => import("./list.ts").then((m) => m.listArticles),
    () => import("./answer.ts").then((m) => m.answerArticles),
    () => import("./accept.ts").then((m) => m.acceptArticles),
    () => import("./duty.ts").then((m) => m.rateArticles),
    () => import("./makers.ts").then((m) => m.listManufacturers),
  ],
};
