import { dispatcher, MC } from "../dispatcher.ts";

export default async function records(api) {
  const { id } = await dispatcher(api).screen(MC.moderate);
  return { paths: { "/api/v1/screen/{id}": { id } }, bodies: {} };
}
