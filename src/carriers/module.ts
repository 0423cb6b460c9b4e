import type { Module } from "../platform/module.ts";
import { createAttestationLink, showAttestationForm, submitAttestationForm } from "./attestation/routes.ts";
import { getPolicy, updatePolicy } from "./policy/routes.ts";
import { getEvidence, getPacket, getScreen, listSandboxCarriers, listScreens } from "./read-routes.ts";
import { reviewRoutes } from "./review-routes.ts";
import { createScreen, runScreen } from "./run.ts";
import { SCREEN_EVENTS } from "./screen.ts";

export const carriersModule: Module = {
  routes: [
    createScreen,
    listScreens,
    getScreen,
    getEvidence,
    getPacket,
    createAttestationLink,
    showAttestationForm,
    submitAttestationForm,
    ...reviewRoutes,
    getPolicy,
    updatePolicy,
    listSandboxCarriers,
  ],
  tasks: [runScreen],
  eventTypes: SCREEN_EVENTS,
};
