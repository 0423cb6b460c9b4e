import type { ComponentChildren, VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { closeDialog, DialogHost } from "../../ui/dialog.tsx";
import { Toast } from "../../ui/toast.tsx";
import type { Output } from "../api.ts";

export type Options = Output<"getSignInOptions">;

interface FrameProps {
  title: string;
  children: ComponentChildren;
  below?: ComponentChildren;
}

/** A page for someone who is not signed in. */
export function Frame({ title, children, below }: FrameProps): VNode {
  useEffect(() => {
    document.title = title;
  }, [title]);
  // A session can end while a dialog is open, and that dialog cannot be shown without its account.
  useMemo(closeDialog, []);
  return (
    <main class="entrance">
      <section class="card">
        <img src="/assets/icon.svg" alt="" width="40" height="40" />
        <h1>{title}</h1>
        {children}
      </section>
      {below}
      <DialogHost />
      <Toast />
    </main>
  );
}

export function CapturedMail({ mail }: Pick<Options, "mail">): VNode | null {
  if (mail !== "captured") return null;
  return (
    <p class="notice warn">This local copy has no mail service. It prints its mail in the terminal that runs it.</p>
  );
}
