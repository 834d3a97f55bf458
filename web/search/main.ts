// The search page. The form writes the URL, and the URL alone decides what is shown.

import type { Failure, Step } from "../canvas/step";
import { find, make } from "../site/dom";
import { counted } from "../site/words";
import { comparison } from "./captions";
import { SearchForm } from "./form";
import { pageParams, type Query, readQuery } from "./query";
import { Side } from "./side";
import { watch } from "./watch";

const element = (selector: string) => find(document, selector, HTMLElement);
const formElement = find(document, "#search", HTMLFormElement);
const graph = formElement.dataset.graph ?? "";
const form = new SearchForm(formElement, graph);
const sides = [...document.querySelectorAll<HTMLElement>(".side")].map((root) => new Side(root, conclude));
const defaults = typedQuery();
let running = new AbortController();

function typedQuery(): Query {
  return { ...form.read(), methods: new Map(sides.map((side) => [side.name, side.picker.value])) };
}

function search(query: Query): void {
  if (query.names.length === 0) {
    element("#problem").textContent = "Name at least one member whose group you want to find.";
    form.picker.focus();
    return;
  }
  const address = `?${pageParams(query, defaults)}`;
  if (address !== location.search) history.pushState(null, "", address);
  followURL();
  // On a phone the form fills the screen, and the drawing would play unseen.
  const results = element("#results");
  if (results.getBoundingClientRect().top > window.innerHeight / 2) results.scrollIntoView();
}

function followURL(): void {
  running.abort();
  running = new AbortController();
  const query = readQuery(location.search, defaults);
  const asked = query.names.length > 0;
  form.write(query);
  element("#problem").textContent = "";
  element("#invitation").hidden = asked;
  element("#results").hidden = !asked;
  for (const side of sides) side.prepare(query.methods.get(side.name) ?? "", Number(query.k));
  conclude();
  if (asked) watch(graph, query, running.signal, (message) => hear(message, query));
}

function hear(message: Step | Failure, query: Query): void {
  const hearers = sides.filter((side) => query.methods.get(side.name) === message.method);
  if (message.type === "error") {
    if (!message.method) refuse(message.error);
    for (const side of hearers) side.fail(message.error);
  } else if (message.result && !message.result.found && !message.result.timed_out) {
    refuse(message.result.reason ?? "There is no such group.");
    offerK(query, message.result.max_k ?? 0);
  } else {
    for (const side of hearers) side.player.add(message);
  }
}

/** Shows why no method can answer this query, in place of the canvases. */
function refuse(reason: string): void {
  element("#results").hidden = true;
  element("#problem").textContent = reason.charAt(0).toUpperCase() + reason.slice(1);
}

function offerK(query: Query, k: number): void {
  if (k < 1) return;
  const button = make(
    "button",
    { type: "button", class: "quiet" },
    `Search with at least ${counted(k, "tie")}`,
  );
  button.onclick = () => search({ ...query, k: String(k) });
  element("#problem").append(button);
}

function conclude(): void {
  const [left, right] = sides.map((side) => side.outcome);
  const ended = sides.every((side) => side.ended);
  element("#verdict").textContent = left && right ? comparison(left, right) : "";
  element("#pace").textContent = ended ? "Play again" : "Skip to the result";
}

formElement.addEventListener("submit", (event) => {
  event.preventDefault();
  search(typedQuery());
});
for (const side of sides) side.picker.addEventListener("change", () => search(typedQuery()));
element("#pace").addEventListener("click", () => {
  if (sides.every((side) => side.ended)) for (const side of sides) side.replay();
  else for (const side of sides) if (!side.ended) side.player.skip();
  conclude();
});
window.addEventListener("popstate", followURL);
window.addEventListener("pagehide", () => running.abort());
window.addEventListener("pageshow", (event) => event.persisted && followURL());
followURL();
