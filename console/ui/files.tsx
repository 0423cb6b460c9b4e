import type { VNode } from "preact";
import { Action, type ButtonProps } from "./action.tsx";
import { showDialog } from "./dialog.tsx";

const URL_LIFETIME_MS = 60_000;
const PREVIEW_BYTES = 500_000;

function temporaryUrl(file: Blob): string {
  const url = URL.createObjectURL(file);
  setTimeout(() => URL.revokeObjectURL(url), URL_LIFETIME_MS);
  return url;
}

type DownloadProps = Pick<ButtonProps, "label" | "subject"> & { filename: string; load(): Promise<Blob> };

/** A button that saves a file. It changes nothing, so the page is not loaded again. */
export function Download({ filename, load, ...button }: DownloadProps): VNode {
  async function save(): Promise<void> {
    Object.assign(document.createElement("a"), { href: temporaryUrl(await load()), download: filename }).click();
  }
  return <Action {...button} run={save} keepsPage />;
}

/** The sandbox allows no script, and the frame's own policy allows the document's styles and nothing else. */
function HtmlFrame({ title, html }: { title: string; html: string }): VNode {
  function write({ contentDocument }: HTMLIFrameElement): void {
    if (contentDocument) contentDocument.documentElement.innerHTML = html;
  }
  return (
    <iframe
      title={title}
      sandbox="allow-same-origin"
      src="/assets/frame.html"
      onLoad={(event) => write(event.currentTarget)}
    />
  );
}

async function viewOf(title: string, file: Blob): Promise<VNode> {
  if (file.type === "application/pdf") return <iframe title={title} src={temporaryUrl(file)} />;
  const text = await file.slice(0, PREVIEW_BYTES).text();
  return (
    <>
      {file.size > PREVIEW_BYTES && <p class="notice warn">This is only the start. Download the file for all of it.</p>}
      {file.type.startsWith("text/html") ? <HtmlFrame title={title} html={text} /> : <pre>{text}</pre>}
    </>
  );
}

export async function preview(title: string, file: Blob): Promise<void> {
  showDialog({ title, wide: true, content: await viewOf(title, file) });
}
