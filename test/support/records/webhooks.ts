export default async function records(api) {
  // Disabled, since the other records fire events and this URL is not a receiver of ours.
  const { id } = await api.ok("post", "/api/webhooks", { url: "https://partner.example/hooks", enabled: false });
  return {
    paths: { "/api/webhooks/{id}": { id }, "/v1/webhooks/{id}": { id }, "/api/v1/webhooks/{id}": { id } },
    bodies: {},
  };
}
