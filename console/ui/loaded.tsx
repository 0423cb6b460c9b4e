import type { ComponentChildren, VNode } from "preact";
import { ClearlaneError } from "../app/api.ts";
import { type Loading, refresh } from "../app/load.ts";
import { type LabelOf, plainError } from "./wording.ts";

function messageOf(error: unknown, labelOf?: LabelOf): string {
  // What fetch throws when no answer comes.
  if (error instanceof TypeError) return "Clearlane could not be reached. Check the connection, and try again.";
  if (error instanceof ClearlaneError) return plainError(error, labelOf);
  return error instanceof Error ? error.message : String(error);
}

export function Problem(props: { error: unknown; labelOf?: LabelOf; children?: ComponentChildren }): VNode {
  const { error, labelOf, children } = props;
  const requestId = error instanceof ClearlaneError && error.status >= 500 && error.requestId;
  return (
    <div class="notice bad" role="alert">
      <p>
        {messageOf(error, labelOf)}
        {requestId && <small>Request {requestId}</small>}
      </p>
      {children}
    </div>
  );
}

/** The loading and error states of a view. Data that could not be loaded again stays, under the error. */
export function Loaded<Data>(props: { state: Loading<Data>; children(data: Data): ComponentChildren }): VNode {
  const { data, error } = props.state;
  return (
    <>
      {error !== undefined && (
        <Problem error={error}>
          <button type="button" onClick={refresh}>
            Try again
          </button>
        </Problem>
      )}
      {data !== undefined && props.children(data)}
      {data === undefined && error === undefined && (
        <p class="loading" role="status">
          Loading…
        </p>
      )}
    </>
  );
}
