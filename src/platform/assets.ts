/** What the build writes about the API, so that no isolate has to load every route to tell of them. */
export type BuiltFile = "openapi.json" | "operations.txt" | "tools.json";

export async function readBuiltFile(assets: Fetcher, name: BuiltFile): Promise<Response> {
  // The binding looks only at the path.
  const response = await assets.fetch(`https://assets.invalid/${name}`);
  if (!response.ok) throw new Error(`The static assets answered ${response.status} for ${name}.`);
  return response;
}
