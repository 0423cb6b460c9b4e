import type { VNode } from "preact";
import { api, apiOnce, type Member, type MemberRole } from "../app/api.ts";
import { CapturedMail } from "../app/entrance/frame.tsx";
import { useLoad } from "../app/load.ts";
import { useSession } from "../app/session.ts";
import { Ask } from "../ui/action.tsx";
import { Badge } from "../ui/badge.tsx";
import { Field, Select } from "../ui/fields.tsx";
import { moment, words } from "../ui/format.ts";
import { Noted, Screen } from "../ui/layout.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { type Column, Table } from "../ui/table.tsx";
import type { Values } from "../ui/values.ts";

const OWNERS_DO = "An owner also manages members, API keys, webhooks, sandboxes and billing.";

function Invite({ role }: { role: MemberRole }): VNode {
  const run = (values: Values): Promise<unknown> =>
    apiOnce.inviteMember({ email: values.text("email"), role: values.text("role") === "owner" ? "owner" : "member" });
  return (
    <Ask label="Invite" title="Invite someone" primary run={run} done="The invitation is on its way.">
      <Field name="email" label="Email" type="email" hint="They get a link to sign in." required wide />
      <Select
        name="role"
        label="Role"
        options={[
          ["member", "Member"],
          ["owner", "Owner"],
        ]}
        value={role}
        hint={`A member does the daily work, and can mail your broker. ${OWNERS_DO}`}
        wide
      />
    </Ask>
  );
}

function Actions({ member: { id, email, role }, isLastOwner }: { member: Member; isLastOwner: boolean }): VNode {
  const isYou = useSession().member?.id === id;
  if (isLastOwner) return <small>The only owner</small>;
  const next = role === "owner" ? "member" : "owner";
  return (
    <>
      <Ask label={`Make ${next}`} subject={email} run={() => api.setMemberRole({ id, role: next })} done="Saved.">
        <p>
          {OWNERS_DO} {isYou ? "You" : "They"} will have to sign in again.
        </p>
      </Ask>
      <Ask label="Remove" subject={email} danger run={() => api.removeMember({ id })} done={`${email} is removed.`}>
        <p>{isYou ? "You are" : "They are"} signed out at once, and cannot sign in again.</p>
        {role === "owner" && (
          <p class="notice warn">API keys that this owner made keep working until you revoke them.</p>
        )}
      </Ask>
    </>
  );
}

function LastSeen({ lastSignInAt, mailFailure }: Member): VNode {
  if (mailFailure) {
    return (
      <Noted note={mailFailure}>
        <Badge value="failed" label="Mail not sent" />
      </Noted>
    );
  }
  return lastSignInAt ? <span>{moment(lastSignInAt)}</span> : <Badge value="pending" label="Invited" />;
}

export function Members(): VNode {
  const you = useSession().member;
  // An account has at most a hundred.
  const state = useLoad(async () => (await api.listMembers({ limit: 1000 })).data);
  const { data: options } = useLoad(() => apiOnce.getSignInOptions());
  const owners = state.data?.filter(({ role }) => role === "owner").length ?? 0;
  const columns: Column<Member>[] = [
    { title: "Person", cell: ({ id, email }) => <Noted note={id === you?.id && "You"}>{email}</Noted> },
    { title: "Role", cell: ({ role }) => words(role) },
    { title: "Last sign-in", cell: LastSeen },
    {
      title: "Actions",
      kind: "actions",
      cell: (member) => <Actions member={member} isLastOwner={member.role === "owner" && owners === 1} />,
    },
  ];
  const invite = state.data && options?.mail !== "none" && <Invite role={owners > 0 ? "member" : "owner"} />;
  return (
    <Screen title="Members" lead="The people who sign in to this account with a mailed link." actions={invite}>
      {options?.mail === "none" && (
        <p class="notice warn">Nobody can be invited, because the operator has not set up a mail service.</p>
      )}
      {options && <CapturedMail mail={options.mail} />}
      <div class="paged">
        <Loaded state={state}>
          {(rows) => (
            <Table
              rows={rows}
              columns={columns}
              empty="Nobody yet. Invite yourself as the owner, to sign in without a key."
            />
          )}
        </Loaded>
      </div>
    </Screen>
  );
}
