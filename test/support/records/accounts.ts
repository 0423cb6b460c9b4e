export default async function records(api) {
  const key = await api.ok("post", "/api/keys", { name: "Spare key" });
  return { paths: { "/api/keys/{id}": { id: key.id } }, bodies: {} };
}
