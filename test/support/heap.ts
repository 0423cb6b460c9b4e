import { setTimeout as sleep } from "node:timers/promises";

export const HEAP_LIMIT_MB = 96;
const SAMPLE_MS = 20;

/** Samples a Worker's heap through its inspector. The function that it gives ends that, and tells the peaks. */
export async function watchHeap(
  inspectorPort: number,
): Promise<() => Promise<Record<"heapMb" | "buffersMb" | "bothMb", number>>> {
  const socket = new WebSocket(`ws://127.0.0.1:${inspectorPort}/core:user:clearlane`);
  await new Promise((resolve, reject) => {
    socket.addEventListener("open", resolve);
    socket.addEventListener("error", reject);
  });
  let peak = 0;
  let peakBuffers = 0;
  let peakBoth = 0;
  socket.addEventListener("message", ({ data }) => {
    const { usedSize = 0, backingStorageSize = 0 } = JSON.parse(String(data)).result ?? {};
    peak = Math.max(peak, usedSize);
    peakBuffers = Math.max(peakBuffers, backingStorageSize);
    peakBoth = Math.max(peakBoth, usedSize + backingStorageSize);
  });
  let id = 0;
  const sampler = setInterval(
    () => socket.send(JSON.stringify({ id: ++id, method: "Runtime.getHeapUsage" })),
    SAMPLE_MS,
  );
  return async () => {
    await sleep(SAMPLE_MS * 5);
    clearInterval(sampler);
    socket.close();
    return { heapMb: peak / 2 ** 20, buffersMb: peakBuffers / 2 ** 20, bothMb: peakBoth / 2 ** 20 };
  };
}
