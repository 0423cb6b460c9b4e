export default async function records(api) {
  const corridor = await api.ok("post", "/api/corridors", { originCountry: "*", destinationCountry: "US" });
  const document = await api.ok("post", "/api/sku-documents", { sku: "CAP-002", documentType: "LAB_REPORT" });
  return {
    paths: { "/api/corridors/{id}": { id: corridor.id }, "/api/sku-documents/{id}": { id: document.id } },
    bodies: {},
  };
}
