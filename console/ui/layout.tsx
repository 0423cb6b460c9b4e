import type { ComponentChildren, VNode } from "preact";
import { useEffect } from "preact/hooks";

interface PartProps {
  title: string;
  lead?: ComponentChildren;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function Screen(props: PartProps & { back?: [path: string, name: string] }): VNode {
  const { title, lead, actions, back, children } = props;
  useEffect(() => {
    document.title = `${title} · Clearlane`;
  }, [title]);
  return (
    <div class="screen">
      <div class="heading">
        <div>
          {back && (
            <a class="back" href={`#/${back[0]}`}>
              ← {back[1]}
            </a>
          )}
          <h1>{title}</h1>
          {lead && <p class="lead">{lead}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export function Card({ title, lead, actions, children }: PartProps): VNode {
  return (
    <section class="card" aria-label={title}>
      <div class="heading">
        <div>
          <h2>{title}</h2>
          {lead && <p class="lead">{lead}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** Labelled values: in a row of large figures, or else as a list. */
export function Facts({ of, figures }: { of: Record<string, ComponentChildren>; figures?: boolean }): VNode {
  return (
    <dl class={figures ? "figures" : "facts"}>
      {Object.entries(of).map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value || <span class="muted">Not given</span>}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A value with a quieter second line. */
export function Noted({ note, children }: { note: ComponentChildren; children: ComponentChildren }): VNode {
  return (
    <div>
      {children}
      {note && <small>{note}</small>}
    </div>
  );
}
