import { type ComponentChildren, createContext, type VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { ClearlaneError } from "../app/api.ts";
import { refresh } from "../app/load.ts";
import { Problem } from "./loaded.tsx";
import { announce } from "./toast.tsx";
import { Values } from "./values.ts";

/** The path of the field that the API refused. */
export const RefusedField = createContext<string | undefined>(undefined);

/** Whether a form's field of this name is the one at the end of the API's path. */
export function isFieldAt(path: string | undefined, name: string): boolean {
  return `.${path}`.endsWith(`.${name}`);
}

export interface FormProps {
  submit: string;
  danger?: boolean;
  run(values: Values): Promise<unknown>;
  /** Announced when it has worked. */
  done?: string;
  /** Called when it has worked, and by the button that a form has only with it. */
  onClose?(): void;
  children?: ComponentChildren;
}

export function Form({ submit, danger, run, done, onClose, children }: FormProps): VNode {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<unknown>();

  const element = useRef<HTMLFormElement>(null);

  function labelOf(path: string): string | undefined {
    const inputs = [...(element.current?.querySelectorAll<HTMLInputElement>("input, select, textarea") ?? [])];
    return inputs.find(({ name }) => isFieldAt(path, name))?.labels?.[0]?.textContent ?? undefined;
  }

  async function send(form: HTMLFormElement): Promise<void> {
    if (busy) return;
    setBusy(true);
    setError(undefined);
    try {
      await run(new Values(form));
      if (done) announce(done);
      onClose?.();
    } catch (failure) {
      setError(failure);
    }
    setBusy(false);
    // Also after a refusal, which often means that the screen is out of date.
    refresh();
  }

  return (
    <form
      ref={element}
      onSubmit={(event) => {
        event.preventDefault();
        void send(event.currentTarget);
      }}
    >
      <RefusedField.Provider value={error instanceof ClearlaneError ? error.field : undefined}>
        <div class="fields">{children}</div>
      </RefusedField.Provider>
      {error !== undefined && <Problem error={error} labelOf={labelOf} />}
      <div class="actions">
        <button type="submit" class={danger ? "danger" : "primary"} aria-disabled={busy}>
          {submit}
        </button>
        {onClose && (
          <button type="button" onClick={onClose}>
            Close
          </button>
        )}
      </div>
    </form>
  );
}
