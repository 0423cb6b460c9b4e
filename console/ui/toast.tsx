import type { VNode } from "preact";
import { createStore, useStore } from "../app/store.ts";

const SHOWN_MS = 5000;

const message = createStore("");
let timer: number | undefined;

export function announce(text: string): void {
  message.set(text);
  clearTimeout(timer);
  timer = setTimeout(() => message.set(""), SHOWN_MS);
}

export function Toast(): VNode {
  return (
    <p class="toast" role="status">
      {useStore(message)}
    </p>
  );
}
