import type { VNode } from "preact";
import type { Article } from "../../app/api.ts";
import { Button } from "../../ui/action.tsx";
import { count } from "../../ui/format.ts";
import { canAccept } from "./articles.ts";
import { shownCode } from "./duties.ts";
import { accept, setClaim, setMaker, setMetals, setOrigin, setWeight } from "./edits.tsx";

const BASE_METAL_CHAPTERS = /^(7[2-6]|8[23])/;

interface SelectionProps {
  selected: Article[];
  /** The user came for the metal content. */
  isAboutMetal: boolean;
  onClear(): void;
}

export function SelectionBar({ selected, isAboutMetal, onClear }: SelectionProps): VNode {
  const isMetal = isAboutMetal || selected.every((article) => BASE_METAL_CHAPTERS.test(shownCode(article) ?? ""));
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
      {isMetal && <Button label="Set metal content" onClick={() => setMetals(selected)} />}
      {selected.some(canAccept) && <Button label="Accept suggestions" primary onClick={() => accept(selected)} />}
    </section>
  );
}
