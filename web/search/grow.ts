// Steps through k, going from result to result so that the group is seen to grow.

import { fetchHint, graphURL } from "../site/api";
import { find } from "../site/dom";
import { counted } from "../site/words";
import { RESULT } from "./marks";
import type { SearchPage } from "./page";
import { nameParams } from "./query";
import { Stepper } from "./stepper";

export function install(page: SearchPage): void {
  const k = () => Number(page.query.k);
  const stepper = new Stepper(find(document, "#grow", HTMLElement), (by) =>
    page.search({ ...page.query, k: String(k() + by), time: "" }, { step: RESULT }),
  );
  let [asked, largest] = ["", Infinity];
  let request = new AbortController();
  const show = () => stepper.show(`At least ${counted(k(), "tie")} each`, k() > 1, k() < largest);

  page.on("search", async ({ names, without }) => {
    const params = nameParams(names, without);
    const known = String(params) === asked;
    if (!known) [asked, largest] = [String(params), Infinity];
    show();
    if (known) return;
    request.abort();
    request = new AbortController();
    if (names.length === 0) return;
    const answer = await fetchHint<{ max_k: number }>(graphURL(page.graph, "max-k", params), request.signal);
    if (answer) largest = answer.max_k;
    show();
  });
}
