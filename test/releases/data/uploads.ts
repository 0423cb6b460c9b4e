import { expect } from "vitest";
import { formOf, lines } from "../../support/upload.ts";
import { openAccount } from "./account.ts";
import { interruptTask } from "./tasks.ts";

export const IN_CAD = { currency: "CAD", exchangeRate: "0.73" };

/** Two orders, of 190.00 and 30.00 in the file's currency, and a third that is skipped. */
export function orderFile(prefix, sku = "SWEATER") {
  return lines(
    "Order Number,SKU,Quantity,Unit Price,Shipping Country,Shipping Zip,Ship To Name",
    `${prefix}-1,${sku},2,90.00,US,4101,Example Outfitters`,
    `${prefix}-2,SCREWS,3,10.00,US,98101,Sample Rowing Club`,
    `${prefix}-1,SCREWS,1,10.00,US,4101,Example Outfitters`,
    `${prefix}-3,SCREWS,some,10.00,US,98101,Sample Rowing Club`,
  );
}

const AGREEMENT = lines(
  "carrier,currency,effective_from,term,service,zone,weight,value",
  "UPS,USD,2026-01-01,rate,Ground,2,5,10.00",
);

const INVOICE = lines(
  "carrier,tracking_number,invoice_number,invoice_date,currency,ship_date,service,zone,actual_weight,billed_weight,charge,amount",
  "UPS,1Z0000000000000001,INV-1,2026-03-07,USD,2026-03-02,Ground,2,5,5,Transportation,12.00",
);

const CATALOG = lines("SKU,Name,HS Code,Origin,Weight (g)", "TEE,Harbour T-shirt,6109.10.0012,Vietnam,200");

/** Leaves an account with one job that died between staging and storing, and others that never began. */
export async function leaveJobs(stack) {
  const api = await openAccount(stack, "sandbox");
  const send = (path, file, fields) => api.ok("post", path, formOf(file, fields));

  const interrupted = await send("/api/orders/upload", orderFile("staged"), IN_CAD);
  const staged = () => stack.sql("select from staged_rows where job_id = $1", [interrupted.jobId]);
  await interruptTask(stack, interrupted.jobId, async () => (await staged()).length > 0);
  expect((await api.ok("get", `/api/jobs/${interrupted.jobId}`)).status).toBe("PROCESSING");
  expect((await api.ok("get", "/api/orders")).data).toEqual([]);

  const jobs = {
    staged: interrupted,
    catalog: await send("/api/catalog/upload", CATALOG),
    // These orders need the product of the upload before them.
    queued: await send("/api/orders/upload", orderFile("queued", "TEE")),
    converted: await send("/api/orders/upload", orderFile("converted"), IN_CAD),
    feed: await send("/api/trade/feeds/upload", CATALOG, { originCountry: "VN", defaultDestinationCountry: "US" }),
    agreement: await send("/api/carrier/agreements/upload", AGREEMENT),
    invoice: await send("/api/ship/upload", INVOICE),
    screening: await api.ok("post", "/api/sima/batch", { skus: ["SCREWS"], screeningAuthority: "US" }),
  };
  return { api, jobs, lists: /jobs|orders|products/, urls: [`/api/trade/feeds/${jobs.feed.sessionId}`] };
}
