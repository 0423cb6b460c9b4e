import { HEAP_LIMIT_MB, watchHeap } from "../test/support/heap.ts";
import type { Figure, Section } from "./figure.ts";
import type { BenchStack, Rig } from "./rig.ts";
import { Shipper } from "./shipper.ts";

/**
 * Local workerd does not enforce the memory limit, so `work` runs on a Worker whose V8 heap is capped and which dies
 * if it needs more. It gives the most that the inspector saw, garbage included.
 */
async function watch(stack: BenchStack, work: () => Promise<unknown>) {
  const stopWatching = await watchHeap(stack.inspectorPort ?? 0);
  const failure = await work().then(
    () => undefined,
    (error: unknown) => ({ error }),
  );
  const peaks = await stopWatching();
  if (failure) throw failure.error;
  if (peaks.heapMb === 0) throw new Error("The inspector reported no heap.");
  return peaks;
}

export async function peakHeap(rig: Rig, name: string, work: (stack: BenchStack) => Promise<unknown>): Promise<Figure> {
  const stack = await rig.stack({ heapLimitMb: HEAP_LIMIT_MB });
  const { heapMb, buffersMb } = await watch(stack, () => work(stack));
  const note = `buffers outside the heap peaked at ${Math.round(buffersMb)} MB`;
  return { name, value: heapMb, unit: " MB", atMost: HEAP_LIMIT_MB, note };
}

/** The largest export that the counts allow, with a product of its own on every line. */
export const largestExport: Section = async (rig) => {
  const stack = await rig.stack({ heapLimitMb: HEAP_LIMIT_MB });
  const shipper = await Shipper.open(stack.url);
  const orderIds = await shipper.fill(stack, { orders: 10_000, linesPerOrder: 5 });
  const { heapMb, buffersMb, bothMb } = await watch(stack, async () => shipper.deliver(await shipper.plan(orderIds)));
  const note = `alone, the heap peaked at ${Math.round(heapMb)} MB and the buffers at ${Math.round(buffersMb)} MB`;
  return [
    { name: "50,000 lines of distinct products: heap and buffers", value: bothMb, unit: " MB", atMost: 110, note },
  ];
};
