import { expect, test } from "vitest";
import { newShipper } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack();

test("warehouses and brokers are created once, patched and listed", async () => {
  const { api } = await newShipper(stack);
  const repeat = await api.post("/api/brokers", { id: "br_123", name: "Other", email: "a@broker.example" });
  expect([repeat.status, repeat.body.errorCode]).toEqual([409, "ID_CONFLICT"]);
  const patched = await api.ok("patch", "/api/warehouses/wh_123", { email: null });
  expect(patched).toMatchObject({ name: "Richmond warehouse", email: null, address: { region: "BC" } });
  expect((await api.get("/api/warehouses")).body.data).toEqual([patched]);
});

test("an email address cannot carry a header", async () => {
  const { api } = await newShipper(stack);
  expect((await api.patch("/api/brokers/br_123", { email: "a@b.example\r\nBcc: c@d.example" })).body.field).toBe(
    "email",
  );
});

test("the exporter defaults to the account at the warehouse, and the importer to the exporter", async () => {
  const shipper = await newShipper(stack);
  const invoice = async () => (await shipper.download(await shipper.ship(), "commercial_customs_invoice.json")).body;
  const exporter = { name: "Test Exporter Ltd.", address: { city: "Richmond" } };
  expect(await invoice()).toMatchObject({ exporter, importerOfRecord: exporter });

  const importerOfRecord = { name: "US Arm Inc.", address: { street: "1 Main St", city: "Blaine", country: "US" } };
  await shipper.api.ok("patch", "/api/account", { importerOfRecord });
  expect((await shipper.api.get("/api/account")).body).toMatchObject({ exporter: null, importerOfRecord });
  expect(await invoice()).toMatchObject({ exporter, importerOfRecord });
});
