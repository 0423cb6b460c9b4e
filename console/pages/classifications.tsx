import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, type ClassificationReview, PAGE_SIZE } from "../app/api.ts";
import { Ask } from "../ui/action.tsx";
import { Badge } from "../ui/badge.tsx";
import { Field, Filter } from "../ui/fields.tsx";
import { joined, tariffCode } from "../ui/format.ts";
import { Noted, Screen } from "../ui/layout.tsx";
import { type Column, PagedTable } from "../ui/table.tsx";
import type { Values } from "../ui/values.ts";
import { plain } from "../ui/wording.ts";

type Status = ClassificationReview["status"];

/** The revision is that of what the reviewer saw, so that a change made meanwhile is not approved unseen. */
async function approve({ id, revision, hsCode }: ClassificationReview, values: Values): Promise<void> {
  const chosenHsCode = values.text("chosenHsCode");
  const changed = chosenHsCode !== tariffCode(hsCode ?? "");
  const patched = changed ? await api.patchClassificationReview({ id, revision, chosenHsCode }) : undefined;
  await api.approveClassificationReview({ id, revision: patched?.review.revision ?? revision });
}

function Decisions({ review }: { review: ClassificationReview }): VNode {
  const { id, sku, revision, hsCode, classificationArtifact } = review;
  const { reasoning } = classificationArtifact;
  return (
    <>
      <Ask label="Approve" subject={sku} run={(values) => approve(review, values)} done={`${sku} has its code.`}>
        {typeof reasoning === "string" && <p>{plain(reasoning)}</p>}
        <Field
          name="chosenHsCode"
          label="Tariff code"
          hint="It is written to the product. Correct it here if need be."
          value={hsCode && tariffCode(hsCode)}
          required
          wide
        />
      </Ask>
      <Ask
        label="Reject"
        subject={sku}
        danger
        run={(values) => api.rejectClassificationReview({ id, revision, reason: values.optional("reason") })}
        done="Rejected."
      >
        <Field name="reason" label="Reason" wide />
      </Ask>
    </>
  );
}

/** What the classifier said of its own code does not hold for one that a person chose. */
function Proposal({
  hsCode,
  chosenHsCode,
  destinationCountry,
  classificationArtifact,
  warnings,
}: ClassificationReview): VNode {
  const { confidence, referenceDescription }: Record<string, unknown> = chosenHsCode ? {} : classificationArtifact;
  return (
    <Noted
      note={joined([typeof referenceDescription === "string" && referenceDescription, ...warnings.map(plain)], " · ")}
    >
      {hsCode ? tariffCode(hsCode) : "No code found"}{" "}
      {(destinationCountry ?? "US") !== "US" && `for ${destinationCountry} `}
      {typeof confidence === "number" && <span class="muted">{Math.round(confidence * 100)}% confidence</span>}
    </Noted>
  );
}

const COLUMNS: Column<ClassificationReview>[] = [
  { title: "Product", cell: ({ sku, productDescription }) => <Noted note={productDescription}>{sku}</Noted> },
  { title: "Proposed code", cell: Proposal },
  {
    title: "Status",
    cell: ({ status, rejectionReason }) => (
      <Noted note={rejectionReason}>
        <Badge value={status} />
      </Noted>
    ),
  },
  { title: "Actions", kind: "actions", cell: (review) => review.status === "PENDING" && <Decisions review={review} /> },
];

export function Classifications(): VNode {
  const [status, setStatus] = useState<Status | undefined>("PENDING");
  return (
    <Screen
      title="Classifications"
      lead="A proposed tariff code reaches its product when you approve it."
      actions={<Filter choices={["PENDING", "APPROVED", "REJECTED"]} value={status} onChange={setStatus} />}
    >
      <PagedTable
        key={status}
        load={(cursor) => api.listClassificationReviews({ status, cursor, limit: PAGE_SIZE })}
        columns={COLUMNS}
        empty="Nothing here. Choose Classify on a product to get a proposal."
      />
    </Screen>
  );
}
