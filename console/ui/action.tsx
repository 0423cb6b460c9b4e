import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { refresh } from "../app/load.ts";
import { showDialog } from "./dialog.tsx";
import { Form, type FormProps } from "./form.tsx";
import { Problem } from "./loaded.tsx";
import { announce } from "./toast.tsx";

export interface ButtonProps {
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

export function showProblem(error: unknown): void {
  showDialog({ title: "That did not work", content: <Problem error={error} /> });
}

/** Does something and says how it went. Unless it `keepsPage`, what is on the screen is loaded again. */
export async function perform(run: () => Promise<unknown>, done?: string, keepsPage = false): Promise<void> {
  try {
    await run();
    if (done) announce(done);
  } catch (error) {
    showProblem(error);
  }
  if (!keepsPage) refresh();
}

type ActionProps = ButtonProps & { run(): Promise<unknown>; done?: string; keepsPage?: boolean };

/** A button that acts at once. */
export function Action({ run, done, keepsPage, ...button }: ActionProps): VNode {
  const [busy, setBusy] = useState(false);
  async function act(): Promise<void> {
    setBusy(true);
    await perform(run, done, keepsPage);
    setBusy(false);
  }
  return <Button {...button} busy={busy} onClick={act} />;
}

/** Opens a form, or a question, in a dialog. */
export function ask(title: string, form: Omit<FormProps, "onClose">): void {
  const close: () => void = showDialog({ title, content: <Form {...form} onClose={() => close()} /> });
}

type AskProps = ButtonProps & Omit<FormProps, "submit" | "onClose"> & { title?: string; submit?: string };

/** A button that first asks. */
export function Ask({ label, subject, primary, title, submit = label, ...form }: AskProps): VNode {
  const open = (): void => ask(title ?? (subject ? `${label}: ${subject}` : label), { ...form, submit });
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
