import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, ClearlaneError, type IssuedApiKey, type Scope } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { useSession } from "../../app/session.ts";
import { Ask, reveal } from "../../ui/action.tsx";
import { Checkbox, Field, Group, type Option, Select } from "../../ui/fields.tsx";
import { Noted } from "../../ui/layout.tsx";
import type { Values } from "../../ui/values.ts";
import { ABILITIES, EVERY_SCOPE, isWithin, PRESETS } from "./access.ts";

const CUSTOM = { name: "Custom", purpose: "Choose each thing that it may do." };

export function showKey({ apiKey }: Pick<IssuedApiKey, "apiKey">): void {
  reveal("Your new key", "Store it now. It will not be shown again.", apiKey);
}

/** A key can hand on only the scopes that it has. */
function AccessFields({ held }: { held: Scope[] }): VNode {
  const choices = [...PRESETS.filter((preset) => isWithin(preset, held)), CUSTOM];
  const [chosen, setChosen] = useState<string>();
  return (
    <>
      <fieldset class="choices">
        <legend>What it is for</legend>
        {choices.map(({ name, purpose }) => (
          <label key={name} class="checkbox">
            <input type="radio" name="preset" value={name} required onChange={() => setChosen(name)} />
            <Noted note={purpose}>{name}</Noted>
          </label>
        ))}
      </fieldset>
      {chosen === CUSTOM.name && (
        <Group title="What it may do">
          {EVERY_SCOPE.filter((scope) => held.includes(scope)).map((scope) => (
            <Checkbox key={scope} name="scopes" value={scope} label={ABILITIES[scope]} />
          ))}
        </Group>
      )}
    </>
  );
}

function scopesIn(values: Values): Scope[] | undefined {
  const preset = PRESETS.find(({ name }) => name === values.text("preset"));
  // Left out, they are the caller's own, which also cover what a later release adds.
  if (preset) return preset.scopes === EVERY_SCOPE ? undefined : preset.scopes;
  const chosen = values.chosen("scopes", EVERY_SCOPE);
  if (chosen.length === 0) throw new Error("Tick at least one thing that the key may do.");
  return chosen;
}

/** The API names the scope that a key for one warehouse cannot have. */
function inWords(error: unknown): never {
  const scope =
    error instanceof ClearlaneError && error.status === 400 && EVERY_SCOPE.find((each) => error.message.includes(each));
  throw scope
    ? new Error(`A key for one warehouse cannot have "${ABILITIES[scope]}", which acts on the whole account.`)
    : error;
}

async function create(values: Values): Promise<void> {
  const key = await api
    .createKey({
      name: values.text("name"),
      scopes: scopesIn(values),
      warehouseId: values.optional("warehouseId") ?? undefined,
      rateLimitPerMinute: values.number("rateLimitPerMinute") ?? undefined,
    })
    .catch(inWords);
  showKey(key);
}

/** It loads its own list, because a dialog keeps what it was opened with. */
function WarehouseChoice(): VNode {
  const { data } = useLoad(() => api.listWarehouses({ limit: 1000 }));
  const places = data?.data.map(({ id, name }): Option => [id, name]) ?? [];
  return (
    <Select
      name="warehouseId"
      label="Warehouse"
      hint="Whose exports it may reach."
      options={[["", "Any that you can reach"], ...places]}
    />
  );
}

export function CreateKey(): VNode {
  const { scopes } = useSession();
  return (
    <Ask label="Create key" primary run={create}>
      <Field name="name" label="Name" hint="The program that will use it." required wide />
      <AccessFields held={scopes} />
      <details class="wide">
        <summary>Limit it further</summary>
        <div class="fields">
          <WarehouseChoice />
          <Field
            name="rateLimitPerMinute"
            label="Requests a minute"
            hint="Blank is as many as you may make."
            type="number"
          />
        </div>
      </details>
    </Ask>
  );
}
