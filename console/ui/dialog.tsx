import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { createStore, useStore } from "../app/store.ts";

interface Dialog {
  title: string;
  content: ComponentChildren;
  wide?: boolean;
}

// One for the whole console, so that it outlives the row that opened it.
const shown = createStore<(Dialog & { id: number }) | undefined>(undefined);
let lastId = 0;

export function closeDialog(): void {
  shown.set(undefined);
}

/** Gives a function that closes this dialog, and not one that has since replaced it. */
export function showDialog(dialog: Dialog): () => void {
  const id = ++lastId;
  shown.set({ ...dialog, id });
  return () => {
    if (shown.get()?.id === id) closeDialog();
  };
}

export function DialogHost(): VNode {
  const dialog = useStore(shown);
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    if (!dialog) return element.current?.close();
    element.current?.showModal();
    element.current?.querySelector<HTMLElement>("input, select")?.focus();
  }, [dialog]);
  return (
    <dialog
      ref={element}
      class={dialog?.wide ? "wide" : undefined}
      aria-labelledby="dialog-title"
      onCancel={closeDialog}
    >
      {dialog && (
        <div key={dialog.id}>
          <div class="heading">
            <h2 id="dialog-title">{dialog.title}</h2>
            <button type="button" class="dismiss" aria-label="Close the dialog" onClick={closeDialog}>
              ×
            </button>
          </div>
          {dialog.content}
        </div>
      )}
    </dialog>
  );
}
