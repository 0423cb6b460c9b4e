import type { VNode } from "preact";
import { type Artifact, api } from "../../app/api.ts";
import { Action } from "../../ui/action.tsx";
import { download, preview } from "../../ui/files.tsx";
import { fileSize, joined, words } from "../../ui/format.ts";
import { Card, Noted } from "../../ui/layout.tsx";

function Document({ packageId, artifact }: { packageId: string; artifact: Artifact }): VNode {
  const { filename, size_bytes, unprintable_characters: unprintable } = artifact;
  const [stem = filename, extension = ""] = filename.split(".");
  const name = `${words(stem)} (${extension.toUpperCase()})`;
  const fetchFile = (): Promise<Blob> => api.downloadArtifact({ id: packageId, filename });
  const note = joined([
    size_bytes === null ? "Not written yet" : fileSize(size_bytes),
    unprintable.length > 0 && `could not print ${unprintable.join(" ")}`,
  ]);
  return (
    <li class="heading">
      <Noted note={note}>{name}</Noted>
      {size_bytes !== null && (
        <div class="actions">
          {(extension !== "pdf" || navigator.pdfViewerEnabled) && (
            <Action label="Preview" subject={name} run={async () => preview(name, await fetchFile())} />
          )}
          <Action label="Download" subject={name} run={async () => download(filename, await fetchFile())} />
        </div>
      )}
    </li>
  );
}

export function Documents({ packageId, artifacts }: { packageId: string; artifacts: Artifact[] }): VNode {
  return (
    <Card title="Documents">
      <ul class="messages">
        {artifacts.map((artifact) => (
          <Document key={artifact.filename} packageId={packageId} artifact={artifact} />
        ))}
      </ul>
    </Card>
  );
}
