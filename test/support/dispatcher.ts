import { randomUUID } from "node:crypto";

/** The sandbox's invented carriers, by outcome. */
export const MC = { clean: "123456", moderate: "900001", high: "900002", noAuthority: "900003", timeOut: "900015" };

export const freshKey = () => ({ "idempotency-key": randomUUID() });

/** What a dispatcher does, on one account's client. */
export function dispatcher(api) {
  const write = async (path, body) => (await api.ok("post", path, body, freshKey())).data;
  return {
    api,
    write,
    upsert: (load) => write("/v1/loads/upsert", load),
    screen: (mc_number, fields) =>
      api.ok("post", "/api/v1/screen", { mc_number, equipment_type: "dry_van", ...fields }),
    rule: (screen, action) => api.post(`/api/v1/screen/${screen.id}/${action}`, { justification: `Why we ${action}.` }),
    evidence: (screen) => api.ok("get", `/api/v1/screen/${screen.id}/evidence`),
    async link(screen) {
      return (await api.ok("post", `/api/v1/screen/${screen.id}/attestation/link`)).url;
    },
  };
}

/** A signed attestation form with every answer "yes", unless `fields` says otherwise. */
export function filledForm(screen, fields) {
  const ids = screen.attestation_plan.modules.flatMap(({ questions }) => questions.map(({ id }) => id));
  const answers = Object.fromEntries(ids.map((id) => [id, "yes"]));
  return new URLSearchParams({ ...answers, signer_name: "Safety Manager", certified: "yes", ...fields });
}
