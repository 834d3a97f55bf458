// The list of a graph's saved searches.

import { graphURL, messageOf, send } from "../site/api";
import { find, make } from "../site/dom";
import { counted } from "../site/words";

interface Saved {
  id: string;
  title: string;
  note: string;
  query: string;
  created: string;
}

const root = find(document, "#saved", HTMLElement);
const part = (selector: string) => find(root, selector, HTMLElement);
const address = (path: string) => graphURL(root.dataset.graph ?? "", path, new URLSearchParams());
const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" });

function entry(search: Saved): HTMLElement {
  const params = new URLSearchParams(search.query);
  const ties = `at least ${counted(Number(params.get("k")), "tie")} each`;
  const about = [params.getAll("q").join(", "), ties, day.format(new Date(search.created))];
  const button = make(
    "button",
    { type: "button", class: "quiet", "aria-label": `Delete ${search.title}` },
    "Delete",
  );
  button.onclick = () => change(() => remove(search));
  return make(
    "li",
    { class: "card" },
    make("a", { href: `${root.dataset.page}?${params}` }, search.title),
    button,
    make("p", { class: "hint" }, about.join(" · ")),
    make("p", { class: "note" }, search.note),
  );
}

async function remove({ id, title, note, query }: Saved): Promise<void> {
  await send("DELETE", address(`searches/${id}`));
  const undo = make("button", { type: "button", class: "quiet" }, "Undo");
  undo.onclick = () =>
    change(async () => {
      undo.disabled = true;
      await send("POST", address("searches"), { title, note, query }).finally(() => {
        undo.disabled = false;
      });
      part("[role=status]").replaceChildren();
      part("h2").focus();
    });
  part("[role=status]").replaceChildren(`Deleted “${title}”. `, undo);
  undo.focus();
}

/** Makes a change, and then shows the list as the server has it. */
async function change(action: () => Promise<void>): Promise<void> {
  part(".problem").textContent = "";
  try {
    await action();
    const { searches } = (await (await send("GET", address("searches"))).json()) as { searches: Saved[] };
    part("ul").replaceChildren(...searches.map(entry));
    if (searches.length > 0) root.hidden = false;
  } catch (error) {
    root.hidden = false;
    part(".problem").textContent = messageOf(error);
  }
}

window.addEventListener("pageshow", () => change(async () => {}));
