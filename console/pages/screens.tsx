import type { VNode } from "preact";
import { api, type Input, numberedPage, type Output, PAGE_SIZE, type Page, type Screen as Scored } from "../app/api.ts";
import { Action, Ask, Button, reveal } from "../ui/action.tsx";
import { Badge } from "../ui/badge.tsx";
import { showDialog } from "../ui/dialog.tsx";
import { Checkbox, Field, optionsOf, Select } from "../ui/fields.tsx";
import { Download } from "../ui/files.tsx";
import { joined, moment, words } from "../ui/format.ts";
import { Noted, Screen } from "../ui/layout.tsx";
import { type Column, PagedTable, Table } from "../ui/table.tsx";
import type { Values } from "../ui/values.ts";

type Row = Output<"getScreen">;
type Equipment = Input<"createScreen">["equipment_type"];

const EQUIPMENT: Equipment[] = [
  "dry_van",
  "reefer",
  "flatbed",
  "step_deck",
  "hotshot",
  "rgn_lowboy",
  "auto_carrier",
  "power_only",
  "box_truck",
  "other",
];

const nameOf = ({ carrier }: Scored): string => carrier.legal_name ?? `DOT ${carrier.dot_number}`;

function screenCarrier(values: Values): Promise<unknown> {
  return api.createScreen({
    mc_number: values.optional("mc_number"),
    dot_number: values.optional("dot_number"),
    equipment_type: values.text("equipment_type") as Equipment,
    load_id: values.optional("load_id"),
    hazmat: values.checked("hazmat"),
  });
}

function Ruling({ label, screen, rule }: { label: string; screen: Scored; rule: typeof api.approveScreen }): VNode {
  const run = (values: Values): Promise<unknown> =>
    rule({ id: screen.id, decided_by: values.text("decided_by"), justification: values.text("justification") });
  return (
    <Ask label={label} subject={nameOf(screen)} danger={label === "Reject"} run={run} done="The decision is recorded.">
      <p>{screen.tender_rationale}</p>
      <Field name="decided_by" label="Your name" required wide />
      <Field name="justification" label="Why" hint="It is kept with the screen's evidence." required wide />
    </Ask>
  );
}

function showChecks(screen: Scored): void {
  const columns: Column<Scored["checklist"][number]>[] = [
    { title: "Check", cell: ({ rule, detail }) => <Noted note={detail}>{words(rule)}</Noted> },
    { title: "Result", cell: ({ status }) => <Badge value={status} /> },
  ];
  showDialog({
    title: nameOf(screen),
    content: <Table columns={columns} rows={screen.checklist} empty="No checks." />,
  });
}

function Actions({ screen }: { screen: Scored }): VNode {
  const undecided = screen.status === "pending" && screen.disqualifying_conditions.length === 0;
  const attesting = undecided && screen.attestation_status === "pending";
  async function link(): Promise<void> {
    const { url, expires_at } = await api.createAttestationLink({ id: screen.id });
    reveal("Attestation link", `Send it to the carrier. It works until ${moment(expires_at)}.`, url);
  }
  return (
    <>
      <Button label="Checks" subject={nameOf(screen)} onClick={() => showChecks(screen)} />
      <Download
        label="Packet"
        subject={nameOf(screen)}
        filename={`tender-defence-${screen.id}.pdf`}
        load={() => api.getScreenPacket({ id: screen.id })}
      />
      {attesting && <Action label="Attestation link" subject={nameOf(screen)} run={link} />}
      {attesting && <Ruling label="Waive" screen={screen} rule={api.waiveAttestation} />}
      {undecided && !attesting && <Ruling label="Approve" screen={screen} rule={api.approveScreen} />}
      {(undecided || screen.status === "approved") && <Ruling label="Reject" screen={screen} rule={api.rejectScreen} />}
    </>
  );
}

function Carrier(row: Row): VNode {
  const { mc_number, dot_number } = "carrier" in row ? row.carrier : row;
  const numbers = joined(
    [mc_number && `MC ${mc_number}`, dot_number && `DOT ${dot_number}`, moment(row.created_at)],
    " · ",
  );
  return <Noted note={numbers}>{"carrier" in row ? nameOf(row) : row.error?.message}</Noted>;
}

const COLUMNS: Column<Row>[] = [
  { title: "Carrier", cell: Carrier },
  {
    title: "Risk",
    cell: (row) =>
      "carrier" in row && <Badge value={row.risk_level} label={`${words(row.risk_level)} · ${row.risk_score}`} />,
  },
  {
    title: "Status",
    cell: (row) => (
      <Badge value={"carrier" in row && row.disqualifying_conditions.length > 0 ? "disqualified" : row.status} />
    ),
  },
  { title: "Actions", kind: "actions", cell: (row) => "carrier" in row && <Actions screen={row} /> },
];

async function loadScreens(cursor = "1"): Promise<Page<Row>> {
  const page = Number(cursor);
  return numberedPage((await api.listScreens({ page, per_page: PAGE_SIZE })).screens, page + 1);
}

export function Screens(): VNode {
  const create = (
    <Ask label="Screen a carrier" submit="Screen" primary run={screenCarrier} done="The carrier is screened.">
      <Field name="mc_number" label="MC number" hint="Give this or the DOT number." />
      <Field name="dot_number" label="DOT number" />
      <Select name="equipment_type" label="Equipment" options={optionsOf(EQUIPMENT)} />
      <Field name="load_id" label="Load number" />
      <Checkbox name="hazmat" label="The load is hazardous" />
    </Ask>
  );
  return (
    <Screen title="Carrier screens" lead="A carrier's FMCSA record, checked before you tender a load." actions={create}>
      <PagedTable
        load={loadScreens}
        isBusy={({ status }) => status === "processing"}
        columns={COLUMNS}
        empty="No carrier has been screened yet."
      />
    </Screen>
  );
}
