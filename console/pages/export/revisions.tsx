import type { VNode } from "preact";
import { api, type Export, type Revision, type RevisionChange, type RevisionMail } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Ask } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { Field } from "../../ui/fields.tsx";
import { Download } from "../../ui/files.tsx";
import { count, moment, money, words } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import type { Values } from "../../ui/values.ts";
import { plain } from "../../ui/wording.ts";

const SHOWN_CHANGES = 50;

export function Changes({ changes, total }: { changes: RevisionChange[]; total: number }): VNode | null {
  if (total === 0) return null;
  return (
    <ul class="changes" aria-label="Changes">
      {changes.slice(0, SHOWN_CHANGES).map(({ message }) => (
        <li key={message}>{message}</li>
      ))}
      {total > SHOWN_CHANGES && (
        <li>And {count(total - SHOWN_CHANGES, "more change")}, in the revision's changes.csv.</li>
      )}
    </ul>
  );
}

function Mail({ mail }: { mail: RevisionMail }): VNode {
  const { audience, kind, status, delivery, recipient_email, error_message } = mail;
  const label = status === "cancelled" ? "Not sent" : words(delivery ?? status);
  return (
    <li>
      <Badge value={status} label={label} /> {kind === "void" ? `Void notice to the ${audience}` : words(audience)}:{" "}
      {recipient_email}
      {error_message && <small>{plain(error_message)}</small>}
    </li>
  );
}

function EarlierDocuments({ revision: { revision, customsPackageId: id, artifacts } }: { revision: Revision }): VNode {
  return (
    <details>
      <summary>Documents of revision {revision}</summary>
      <div class="actions">
        {artifacts
          .filter(({ sha256 }) => sha256)
          .map(({ filename }) => (
            <Download
              key={filename}
              label={filename}
              subject={`revision ${revision}`}
              filename={`revision-${revision}-${filename}`}
              load={() => api.downloadArtifact({ id, filename })}
            />
          ))}
      </div>
    </details>
  );
}

function SendAgain({ current: { exportId, batch, voided, brokerSubmission } }: { current: Export }): VNode {
  const broker = useLoad(() => api.getBroker({ id: batch.broker_id })).data;
  async function run(values: Values): Promise<void> {
    const email = values.text("email");
    if (email !== broker?.email) await api.updateBroker({ id: batch.broker_id, email });
    await api.resendBrokerMail({ id: exportId });
  }
  return (
    <Ask label="Send again" title="Send the broker's mail again?" run={run} done="The mail is on its way.">
      <p>
        The broker gets {voided ? "the void notice" : "the same documents"} once more. At another address than{" "}
        {brokerSubmission?.recipient_email}, the link in the earlier mail stops working.
      </p>
      <Field
        name="email"
        label="Broker's email"
        type="email"
        hint="A change is saved for later exports too."
        value={broker?.email}
        required
        wide
      />
    </Ask>
  );
}

export function Revisions({ current }: { current: Export }): VNode {
  const { exportId: id, state, voided, customsPackage, brokerSubmission, events } = current;
  const revisions = useLoad(() => api.listRevisions({ id }), {
    subject: `${id} ${events.length} ${brokerSubmission?.status}`,
  });
  const canResend = state === "COMPLETED" || (voided && brokerSubmission?.status !== "queued");
  return (
    <Card
      title="Revisions and mail"
      actions={
        <>
          {canResend && <SendAgain current={current} />}
          <Download
            label="Download archive"
            filename={`${customsPackage?.packageNumber}.zip`}
            load={() => api.downloadArchive({ id })}
          />
        </>
      }
    >
      <Loaded state={revisions}>
        {({ data }) => (
          <ul class="kinds revisions">
            {data.toReversed().map((each) => (
              <li key={each.revision}>
                <h3>Revision {each.revision}</h3>
                <small>
                  {count(each.orderCount, "order")} · {money(each.totalValueUsd)} · {moment(each.createdAt)}
                </small>
                {each.reason && <p>{each.reason}</p>}
                <Changes changes={each.changes} total={each.changeCount} />
                <ul class="mails">
                  {each.mails.map((mail) => (
                    <Mail key={`${mail.id} ${mail.created_at}`} mail={mail} />
                  ))}
                </ul>
                {each.revision < current.revision && <EarlierDocuments revision={each} />}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
