import type { Reservation } from "./budget.ts";

// A client that takes nothing for this long loses its download, so that it cannot keep the memory from others.
const STALL_MS = 30_000;

/** The same answer, which releases `memory` once it has been sent or given up. */
export function releaseWhenSent(response: Response, memory: Reservation): Response {
  if (!memory.isUsed || !response.body) {
    memory.release();
    return response;
  }
  let reader: ReadableStreamDefaultReader | undefined = response.body.getReader();
  let stall: ReturnType<typeof setTimeout> | undefined;
  const end = (): void => {
    clearTimeout(stall);
    reader?.cancel().catch(() => {});
    reader = undefined;
    memory.release();
  };
  const body = new ReadableStream({
    async pull(controller) {
      clearTimeout(stall);
      try {
        const next = await reader?.read();
        if (!next || next.done) {
          end();
          return controller.close();
        }
        stall = setTimeout(() => {
          end();
          controller.error(new Error("The client stopped reading."));
        }, STALL_MS);
        controller.enqueue(next.value);
      } catch (error) {
        end();
        throw error;
      }
    },
    cancel: end,
  });
  return new Response(body, response);
}
