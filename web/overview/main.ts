// A network's own page: its map, and the searches to begin with.

import { graphURL, messageOf, send } from "../site/api";
import { find } from "../site/dom";
import { type Example, listExamples } from "../site/examples";
import { drawMap, type NetworkMap } from "./map";

const element = (selector: string) => find(document, selector, HTMLElement);

async function show(graph: string): Promise<void> {
  const response = await send("GET", graphURL(graph, "overview", new URLSearchParams()));
  const { searches, map } = (await response.json()) as { searches: Example[]; map: NetworkMap };
  listExamples(element(".examples"), graph, searches);
  await drawMap(element(".map"), graph, map);
}

show(element("#overview").dataset.graph ?? "").catch((error) => {
  element("#problem").textContent = messageOf(error);
});
