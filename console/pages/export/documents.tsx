import type { VNode } from "preact";
import { type Artifact, api, type Export } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Action } from "../../ui/action.tsx";
import { Download, preview } from "../../ui/files.tsx";
import { fileSize, joined, words } from "../../ui/format.ts";
import { Card, Noted } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";

const NAMES: Record<string, string> = { ace_shipment: "E-manifest shipment" };

interface DocumentProps {
  filename: string;
  saveAs?: string;
  note?: string;
  /** Absent while it is being written. */
  fetchFile?(): Promise<Blob>;
}

function Document({ filename, saveAs = filename, note, fetchFile }: DocumentProps): VNode {
  const [stem = filename, extension = ""] = filename.split(".");
  const name = `${NAMES[stem] ?? words(stem)} (${extension.toUpperCase()})`;
  return (
    <li class="heading">
      <Noted note={note}>{name}</Noted>
      {fetchFile && (
        <div class="actions">
          {(extension !== "pdf" || navigator.pdfViewerEnabled) && (
            <Action label="Preview" subject={name} run={async () => preview(name, await fetchFile())} keepsPage />
          )}
          <Download label="Download" subject={name} filename={saveAs} load={fetchFile} />
        </div>
      )}
    </li>
  );
}

function noteOn({ size_bytes, unprintable_characters: unprintable }: Artifact): string {
  return joined([
    size_bytes === null ? "Not written yet" : fileSize(size_bytes),
    unprintable.length > 0 && `could not print ${unprintable.join(" ")}`,
  ]);
}

export function Documents({ packageId, artifacts }: { packageId: string; artifacts: Artifact[] }): VNode {
  return (
    <Card title="Documents">
      <ul class="documents">
        {artifacts.map((artifact) => {
          const { filename, size_bytes } = artifact;
          const fetchFile = size_bytes === null ? undefined : () => api.downloadArtifact({ id: packageId, filename });
          return <Document key={filename} filename={filename} note={noteOn(artifact)} fetchFile={fetchFile} />;
        })}
      </ul>
    </Card>
  );
}

function DraftList({ id }: { id: string }): VNode {
  const drafts = useLoad(() => api.listDrafts({ id }));
  return (
    <Loaded state={drafts}>
      {({ data }) => (
        <ul class="documents">
          {data.map(({ filename }) => (
            <Document
              key={filename}
              filename={filename}
              saveAs={`draft_${filename}`}
              fetchFile={() => api.downloadDraft({ id, filename })}
            />
          ))}
        </ul>
      )}
    </Loaded>
  );
}

export function Drafts({ current }: { current: Export }): VNode | null {
  if (current.state !== "BATCHED") return null;
  return (
    <Card title="Drafts" lead="What the broker would get from this plan, each marked as a draft. Nothing is sent.">
      <DraftList id={current.exportId} />
    </Card>
  );
}
