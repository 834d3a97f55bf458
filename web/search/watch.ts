import type { Message } from "../canvas/step";
import { graphURL } from "../site/api";
import { nameParams, type Query } from "./query";

const LOST =
  "The connection to LEKS was lost before the search ended. Check that it is running, then search again.";

/** Runs a search over the socket until the signal cancels it. Every method ends in a result or a failure. */
export function watch(
  graph: string,
  query: Query & { top?: number },
  methods: string[],
  signal: AbortSignal,
  hear: (message: Message) => void,
): void {
  const running = new Set(methods);
  const params = nameParams(query.names, query.without);
  params.set("k", query.k);
  params.set("score", query.score);
  if (query.time) params.set("time", query.time);
  if (query.top) params.set("top", String(query.top));
  for (const method of running) params.append("method", method);
  const url = graphURL(graph, "watch", params);
  url.protocol = url.protocol.replace("http", "ws");

  const socket = new WebSocket(url);
  const onMessage = (event: MessageEvent<string>) => {
    const message = JSON.parse(event.data) as Message;
    if (!message.method) running.clear();
    else if (message.type === "result" || message.type === "error") running.delete(message.method);
    hear(message);
  };
  const onClose = () => {
    for (const method of running) hear({ method, type: "error", code: "connection_lost", error: LOST });
  };
  socket.addEventListener("message", onMessage, { signal });
  socket.addEventListener("close", onClose, { signal });
  signal.addEventListener("abort", () => socket.close());
}
