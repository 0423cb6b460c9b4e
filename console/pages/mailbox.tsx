import type { VNode } from "preact";
import { api, type CapturedEmail, PAGE_SIZE } from "../app/api.ts";
import { Button } from "../ui/action.tsx";
import { showDialog } from "../ui/dialog.tsx";
import { fileSize, joined, moment } from "../ui/format.ts";
import { Facts, Noted, Screen } from "../ui/layout.tsx";
import { type Column, PagedTable } from "../ui/table.tsx";

function read({ subject, to, text, attachments }: CapturedEmail): void {
  const files = joined(attachments.map(({ filename, sizeBytes }) => `${filename} (${fileSize(sizeBytes)})`));
  showDialog({
    title: subject,
    content: (
      <div class="stack">
        <Facts of={{ To: to, Attachments: files || "None" }} />
        <pre>{text}</pre>
      </div>
    ),
  });
}

const COLUMNS: Column<CapturedEmail>[] = [
  { title: "Mail", cell: ({ subject, to }) => <Noted note={`To ${to}`}>{subject}</Noted> },
  { title: "Sent", cell: ({ createdAt }) => moment(createdAt) },
  { title: "Attachments", kind: "number", cell: ({ attachments }) => attachments.length },
  {
    title: "Actions",
    kind: "actions",
    cell: (mail) => <Button label="Read" subject={mail.subject} onClick={() => read(mail)} />,
  },
];

export function Mailbox(): VNode {
  return (
    <Screen title="Sandbox mailbox" lead="A sandbox's mail stops here, and reaches nobody.">
      <PagedTable
        load={(cursor) => api.listSandboxEmails({ cursor, limit: PAGE_SIZE })}
        columns={COLUMNS}
        empty="No mail yet. Execute an export to see what its broker would get."
      />
    </Screen>
  );
}
