import { HEAP_LIMIT_MB, watchHeap } from "../test/support/heap.ts";
import type { Figure } from "./figure.ts";
import type { BenchStack, Rig } from "./rig.ts";

/**
 * Local workerd does not enforce the memory limit, so `work` runs on a Worker whose V8 heap is capped and which dies
 * if it needs more. The figure is the largest heap that the inspector saw, garbage included.
 */
export async function peakHeap(rig: Rig, name: string, work: (stack: BenchStack) => Promise<unknown>): Promise<Figure> {
  const stack = await rig.stack({ heapLimitMb: HEAP_LIMIT_MB });
  const stopWatching = await watchHeap(stack.inspectorPort ?? 0);
  const failure = await work(stack).then(
    () => undefined,
    (error: unknown) => ({ error }),
  );
  const { heapMb, buffersMb } = await stopWatching();
  if (failure) throw failure.error;
  if (heapMb === 0) throw new Error("The inspector reported no heap.");
  const note = `buffers outside the heap peaked at ${Math.round(buffersMb)} MB`;
  return { name, value: heapMb, unit: " MB", atMost: HEAP_LIMIT_MB, note };
}
