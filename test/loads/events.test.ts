import { expect, test } from "vitest";
import { eventsAbout } from "../../src/webhooks/schemas.ts";
import { dispatcher, filledForm, MC } from "../support/dispatcher.ts";
import { useReceiver } from "../support/receiver.ts";
import { useStack } from "../support/stack.ts";

const receiver = useReceiver();
const stack = useStack({ vars: receiver.vars });

test("each load event is delivered, signed, with the load as its body", async () => {
  const { api, upsert, write } = dispatcher(await stack.newAccount());
  const inbox = await receiver.subscribe(api, eventsAbout(/^load\./), "/v1/webhooks");
  const expected = {
    "load.created": await upsert({ externalId: "A" }),
    "load.updated": await upsert({ externalId: "A", notes: "Quai n° 4" }),
    "load.status_changed": await write("/v1/loads/A/status", { status: "ASSIGNED" }),
  };
  expect(Object.fromEntries((await inbox.events(3)).map(({ type, data }) => [type, data]))).toEqual(expected);
});

test("all five screening events are delivered and signed", async () => {
  const { api, screen, link } = dispatcher(await stack.newAccount());
  const inbox = await receiver.subscribe(api, eventsAbout(/^(screen|carrier)\./), "/api/v1/webhooks");
  for (const mc of [MC.clean, MC.moderate, MC.noAuthority]) await screen(mc);
  const high = await screen(MC.high);
  await stack.client().post(await link(high), filledForm(high));
  await expect(screen(MC.timeOut)).rejects.toThrow("502");
  const heard = (await inbox.events(7)).map(({ type, data }) => `${type} ${(data.carrier ?? data).mc_number}`);
  expect(heard.sort()).toEqual([
    `carrier.attestation.completed ${MC.high}`,
    `screen.completed ${MC.clean}`,
    `screen.failed ${MC.timeOut}`,
    `screen.high_risk ${MC.high}`,
    `screen.high_risk ${MC.noAuthority}`,
    `screen.pending_review ${MC.moderate}`,
    `screen.pending_review ${MC.high}`,
  ]);
});
