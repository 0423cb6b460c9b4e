const BUCKET_LOCATIONS: [region: RegExp, hint: string][] = [
  [/us-east|eastus|ca-central/, "enam"],
  [/us-west|westus/, "wnam"],
  [/eu-|germany/, "weur"],
  [/ap-southeast-2/, "oc"],
  [/ap-/, "apac"],
];

/** Where Neon's name for a region is not its cloud's. */
const CLOUD_NAMES: Record<string, string> = { gwc: "germanywestcentral" };

/** A Neon host names its cloud and region: `ep-….us-east-2.aws.neon.tech` is in `aws:us-east-2`. */
export function neonRegion(databaseUrl: string): string | undefined {
  const [, region, cloud] = URL.parse(databaseUrl)?.hostname.match(/\.([a-z0-9-]+)\.(aws|azure)\.neon\.tech$/) ?? [];
  return region && `${cloud}:${CLOUD_NAMES[region] ?? region}`;
}

/** Where to run the Worker and keep its files. Without a known region, Cloudflare finds a place from the traffic. */
export function placementNear(databaseUrl: string): { worker: Record<string, string>; bucket?: string } {
  const region = neonRegion(databaseUrl);
  if (!region) return { worker: { mode: "smart" } };
  return { worker: { region }, bucket: BUCKET_LOCATIONS.find(([pattern]) => pattern.test(region))?.[1] };
}
