import { setTimeout as sleep } from "node:timers/promises";
import type { Figure } from "./figure.ts";
import type { BenchStack, Rig } from "./rig.ts";

const HEAP_LIMIT_MB = 96;
const SAMPLE_MS = 20;

/**
 * Local workerd does not enforce the memory limit, so `work` runs on a Worker whose V8 heap is capped and which dies
 * if it needs more. The figure is the largest heap that the inspector saw, garbage included.
 */
export async function peakHeap(rig: Rig, name: string, work: (stack: BenchStack) => Promise<unknown>): Promise<Figure> {
  const stack = await rig.stack({ heapLimitMb: HEAP_LIMIT_MB });
  const socket = new WebSocket(`ws://127.0.0.1:${stack.inspectorPort}/core:user:clearlane`);
  await new Promise((resolve, reject) => {
    socket.addEventListener("open", resolve);
    socket.addEventListener("error", reject);
  });
  let peak = 0;
  let peakBuffers = 0;
  socket.addEventListener("message", ({ data }) => {
    const { usedSize = 0, backingStorageSize = 0 } = JSON.parse(String(data)).result ?? {};
    peak = Math.max(peak, usedSize);
    peakBuffers = Math.max(peakBuffers, backingStorageSize);
  });
  let id = 0;
  const sampler = setInterval(
    () => socket.send(JSON.stringify({ id: ++id, method: "Runtime.getHeapUsage" })),
    SAMPLE_MS,
  );
  try {
    await work(stack);
    await sleep(SAMPLE_MS * 5);
  } finally {
    clearInterval(sampler);
    socket.close();
  }
  if (peak === 0) throw new Error("The inspector reported no heap.");
  const note = `buffers outside the heap peaked at ${Math.round(peakBuffers / 2 ** 20)} MB`;
  return { name, value: peak / 2 ** 20, unit: " MB", atMost: HEAP_LIMIT_MB, note };
}
