import type { Module } from "../platform/module.ts";
import { acceptArticles } from "./accept.ts";
import { answerArticles } from "./answer.ts";
import { rateArticles } from "./duty.ts";
import { listArticles } from "./list.ts";
import { listManufacturers } from "./makers.ts";

export const workbenchModule: Module = {
  routes: [listArticles, answerArticles, acceptArticles, rateArticles, listManufacturers],
};
