import type { LayoutRequest, Placement } from "./layout";

export type Layouter = (request: LayoutRequest) => Promise<Placement>;

/** Starts a layout worker from its script's address. It answers in the order asked. */
export function workerLayouter(script: string): Layouter {
  const worker = new Worker(script);
  const waiting: { resolve(placement: Placement): void; reject(error: Error): void }[] = [];
  let broken: Error | undefined;
  worker.onmessage = (event: MessageEvent<Placement>) => waiting.shift()?.resolve(event.data);
  worker.onerror = () => {
    broken = new Error("The drawing could not be laid out. Reload the page to try again.");
    for (const { reject } of waiting.splice(0)) reject(broken);
  };
  return (request) =>
    new Promise((resolve, reject) => {
      if (broken) return reject(broken);
      waiting.push({ resolve, reject });
      worker.postMessage(request);
    });
}
