export default async function records(api) {
  const id = "prod_workbench";
  await api.ok("post", "/api/products/sync", { items: [{ id, sku: "WORKBENCH-1", name: "Cotton T-shirt" }] });
  const items = [{ id, hsCode: "6109.10.0012" }];
  await api.ok("post", "/api/articles/accept", { items });
  return {
    bodies: {
      answerArticleQuestions: { items: [{ id, answers: null }] },
      acceptArticleCodes: { items },
      rateArticles: { items },
    },
  };
}
