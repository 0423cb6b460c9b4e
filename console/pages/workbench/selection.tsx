import type { VNode } from "preact";
import type { Article } from "../../app/api.ts";
import { Button } from "../../ui/action.tsx";
import { count } from "../../ui/format.ts";
import { canAccept } from "./articles.ts";
import { accept, setClaim, setMaker, setOrigin, setWeight } from "./edits.tsx";

interface SelectionProps {
  selected: Article[];
  onClear(): void;
}

export function SelectionBar({ selected, onClear }: SelectionProps): VNode {
  return (
    <section class="selection" aria-label="Selected articles">
      <strong role="status">{count(selected.length, "article")} selected</strong>
      <Button label="Clear" onClick={onClear} />
      <Button label="Set maker" onClick={() => setMaker(selected)} />
      <Button label="Set origin" onClick={() => setOrigin(selected)} />
      <Button label="Claim USMCA" onClick={() => setClaim(selected)} />
      {selected.some(({ missing }) => missing.includes("weightKg")) && (
        <Button label="Set weight" onClick={() => setWeight(selected)} />
      )}
      {selected.some(canAccept) && <Button label="Accept suggestions" primary onClick={() => accept(selected)} />}
    </section>
  );
}
