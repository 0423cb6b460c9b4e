import { packagePath } from "../cli/paths.ts";
import { type Figure, type Section, timesOver } from "./figure.ts";
import { peakHeap } from "./heap.ts";
import { AGAINST_RELEASE } from "./release.ts";
import type { Rig } from "./rig.ts";
import { Shipper } from "./shipper.ts";
import { timed } from "./timing.ts";

const CATALOG_ROWS = 100_000;
const SHIPMENTS = 10_000;

/** A catalog whose descriptions are padded to bring it near `megabytes`. */
function catalog(megabytes: number): string {
  const bareRow = (n: number): string => `ITEM-${n},Harbour T-shirt ${n},6109.10.0012,VN,0.2,Lotus Garment Co.,`;
  const width = Math.floor((megabytes * 1e6) / CATALOG_ROWS) - 1;
  const rows = Array.from({ length: CATALOG_ROWS }, (_, n) => bareRow(n).padEnd(width, "Knitted cotton shirt. "));
  return ["SKU,Name,HS Code,Country of Origin,Weight (kg),Manufacturer,Description", ...rows].join("\n");
}

async function uploadCatalog(url: string, megabytes: number): Promise<number> {
  const shipper = await Shipper.open(url);
  const file = catalog(megabytes);
  const [{ result }, ms] = await timed(() =>
    shipper.upload<{ result: { skusFound: number } }>("/api/catalog/upload", file),
  );
  if (result.skusFound !== CATALOG_ROWS) throw new Error(`The upload stored ${result.skusFound} products.`);
  return ms;
}

/** Gives a job to today's Worker and then to the release's. One run of each is noisy, so the target is wide. */
async function besideRelease(rig: Rig, name: string, time: (url: string) => Promise<number>): Promise<Figure> {
  const today = await time((await rig.stack()).url);
  const release = await time((await rig.releaseStack()).url);
  await rig.stopStacks();
  return timesOver(`${name}, ${AGAINST_RELEASE}`, today, release, 2);
}

export const uploads: Section = async (rig) => [
  await besideRelease(rig, "Catalog of 100,000 rows (12 MB)", (url) => uploadCatalog(url, 12)),
  await peakHeap(rig, "CSV of 50 MB: heap", ({ url }) => uploadCatalog(url, 50)),
];

type PlantedInvoice = (
  count: number,
  options: { carrier: string },
) => { agreement: string; invoice: string; cleanCount: number };

async function auditInvoice(url: string, carrier: string): Promise<number> {
  // The tests' generator, which has no types and so is imported by path.
  const { plantedInvoice }: { plantedInvoice: PlantedInvoice } = await import(
    packagePath("test/support/planted-invoice.ts")
  );
  const { agreement, invoice, cleanCount } = plantedInvoice(SHIPMENTS, { carrier });
  const shipper = await Shipper.open(url);
  await shipper.upload("/api/carrier/agreements/upload", agreement);
  const [{ outcomes }, ms] = await timed(() =>
    shipper.upload<{ outcomes: { cleared: number; atRisk: number } }>("/api/ship/upload", invoice),
  );
  if (outcomes.cleared !== cleanCount || outcomes.atRisk !== SHIPMENTS - cleanCount) {
    throw new Error(`The audit gave ${JSON.stringify(outcomes)}, where ${cleanCount} shipments are clean.`);
  }
  return ms;
}

export const audit: Section = async (rig) => [
  await besideRelease(rig, "Audit of 10,000 UPS shipments", (url) => auditInvoice(url, "UPS")),
  await besideRelease(rig, "Audit of 10,000 FedEx shipments", (url) => auditInvoice(url, "FedEx")),
];
