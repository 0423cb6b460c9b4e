import type { ComponentChildren, VNode } from "preact";
import { useContext, useId } from "preact/hooks";
import { isFieldAt, RefusedField } from "./form.tsx";
import { words } from "./format.ts";

interface Labelled {
  name: string;
  label: string;
  hint?: string;
  required?: boolean;
  wide?: boolean;
}

interface Control {
  id: string;
  name: string;
  required?: boolean;
  "aria-invalid": boolean;
  "aria-describedby"?: string;
}

function Frame(props: Labelled & { control(attributes: Control): VNode }): VNode {
  const { name, label, hint, required, wide, control } = props;
  const id = useId();
  const refused = isFieldAt(useContext(RefusedField), name);
  return (
    <div class={wide ? "field wide" : "field"}>
      <label for={id} class={required ? "required" : undefined}>
        {label}
      </label>
      {control({ id, name, required, "aria-invalid": refused, "aria-describedby": hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

interface FieldProps extends Labelled {
  type?: "text" | "email" | "url" | "password" | "date" | "datetime-local" | "number" | "file";
  value?: string | number | null;
  pattern?: string;
  autocomplete?: string;
}

const BY_TYPE: Record<string, object> = {
  number: { min: 0, step: "any" },
  file: { accept: ".csv,.tsv,.txt,.xlsx" },
};

export function Field({ type = "text", value, pattern, autocomplete = "off", ...frame }: FieldProps): VNode {
  const typed = { type, pattern, defaultValue: String(value ?? ""), ...BY_TYPE[type] } as object;
  return <Frame {...frame} control={(control) => <input autocomplete={autocomplete} {...control} {...typed} />} />;
}

export type Option = [value: string, label: string];

export function optionsOf(codes: readonly string[]): Option[] {
  return codes.map((code) => [code, words(code)]);
}

function optionElements(options: Option[], chosen: string | null | undefined): VNode[] {
  return options.map(([value, label]) => (
    <option key={value} value={value} selected={value === chosen}>
      {label}
    </option>
  ));
}

export function Select({ options, value, ...frame }: Labelled & { options: Option[]; value?: string | null }): VNode {
  return <Frame {...frame} control={(control) => <select {...control}>{optionElements(options, value)}</select>} />;
}

export function Checkbox(props: { name: string; label: string; value?: string; checked?: boolean | null }): VNode {
  return (
    <label class="checkbox">
      <input type="checkbox" name={props.name} value={props.value ?? "on"} defaultChecked={props.checked ?? false} />
      {props.label}
    </label>
  );
}

export function Group({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <fieldset>
      <legend>{title}</legend>
      <div class="fields">{children}</div>
    </fieldset>
  );
}

interface FilterProps<Choice> {
  choices: readonly Choice[];
  value: Choice | undefined;
  onChange(value: NoInfer<Choice> | undefined): void;
}

/** Narrows a list to one status. Undefined is all of them. */
export function Filter<Choice extends string>({ choices, value, onChange }: FilterProps<Choice>): VNode {
  return (
    <label class="filter">
      Show
      <select onChange={(event) => onChange(choices.find((choice) => choice === event.currentTarget.value))}>
        {optionElements([["", "All"], ...optionsOf(choices)], value ?? "")}
      </select>
    </label>
  );
}

export function Search({ label, onSearch }: { label: string; onSearch(text: string | undefined): void }): VNode {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      onChange={(event) => onSearch(event.currentTarget.value.trim() || undefined)}
      onInput={(event) => event.currentTarget.value === "" && onSearch(undefined)}
    />
  );
}
