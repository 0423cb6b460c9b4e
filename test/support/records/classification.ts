export default async function records(api) {
  const { review } = await api.ok("post", "/api/trade/classify/reviews", {
    sku: "REVIEWED-001",
    originCountry: "CN",
    classificationArtifact: { hsCode: "6109100012", needsReview: true },
  });
  return { paths: { "/api/trade/classify/reviews/{id}": { id: review.id } } };
}
