import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { refresh } from "../app/load.ts";
import { showDialog } from "./dialog.tsx";
import { Form, type FormProps } from "./form.tsx";
import { Problem } from "./loaded.tsx";
import { announce } from "./toast.tsx";

interface ButtonProps {
  label: string;
  /** What it acts on, for those who hear a list of equal buttons. */
  subject?: string;
  primary?: boolean;
}

export function Button(props: ButtonProps & { busy?: boolean; onClick(): void }): VNode {
  const { label, subject, primary, busy, onClick } = props;
  return (
    <button
      type="button"
      class={primary ? "primary" : undefined}
      aria-label={subject && `${label}: ${subject}`}
      aria-disabled={busy}
      onClick={busy ? undefined : onClick}
    >
      {label}
    </button>
  );
}

/** A button that acts at once. */
export function Action({ run, done, ...button }: ButtonProps & { run(): Promise<unknown>; done?: string }): VNode {
  const [busy, setBusy] = useState(false);
  async function act(): Promise<void> {
    setBusy(true);
    try {
      await run();
      if (done) announce(done);
    } catch (error) {
      showDialog({ title: "That did not work", content: <Problem error={error} /> });
    }
    setBusy(false);
    refresh();
  }
  return <Button {...button} busy={busy} onClick={act} />;
}

type AskProps = ButtonProps & Omit<FormProps, "submit" | "onClose"> & { title?: string; submit?: string };

/** A button that first opens a form, or a question, in a dialog. */
export function Ask({ label, subject, primary, title, submit = label, ...form }: AskProps): VNode {
  function open(): void {
    const close: () => void = showDialog({
      title: title ?? (subject ? `${label}: ${subject}` : label),
      content: <Form {...form} submit={submit} onClose={() => close()} />,
    });
  }
  return <Button label={label} subject={subject} primary={primary} onClick={open} />;
}

/** Shows what the API gives only once. */
export function reveal(title: string, advice: string, secret: string): void {
  const copy = (): Promise<void> => navigator.clipboard.writeText(secret);
  showDialog({
    title,
    content: (
      <div class="stack">
        <p>{advice}</p>
        <pre class="secret">{secret}</pre>
        {navigator.clipboard && <Action label="Copy" primary run={copy} done="Copied." />}
      </div>
    ),
  });
}
