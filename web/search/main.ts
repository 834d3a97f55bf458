// The search page. The form writes the URL, and the URL alone decides what is shown.

import type { Message } from "../canvas/step";
import { find, make } from "../site/dom";
import { counted } from "../site/words";
import { Best } from "./best";
import { bestComparison, comparison } from "./captions";
import { install as installDrawing } from "./drawing";
import { SearchForm } from "./form";
import * as inspect from "./inspect/install";
import * as invitation from "./invitation";
import { Events, type SearchPage } from "./page";
import { BEST, pageParams, type Query, question, readQuery } from "./query";
import { Side } from "./side";
import { watch } from "./watch";

const element = (selector: string) => find(document, selector, HTMLElement);
const formElement = find(document, "#search", HTMLFormElement);
const graph = formElement.dataset.graph ?? "";
const form = new SearchForm(formElement, graph);
const sides = [...document.querySelectorAll<HTMLElement>(".side")].map((root) => new Side(root, conclude));
const best = new Best(element("#best"), conclude, searchLonger);
const panels = [...sides, best];
const defaults = typedQuery();
/** The query in the URL. */
let current = defaults;
let running = new AbortController();
const events = new Events();
const page: SearchPage = {
  graph,
  get query() {
    return current;
  },
  panels,
  search,
  view,
  on: events.on,
};

function view(changes: Record<string, string>): void {
  const params = new URLSearchParams(location.search);
  for (const [key, value] of Object.entries(changes)) {
    if (value) params.set(key, value);
    else params.delete(key);
  }
  history.pushState(null, "", `?${params}`);
  events.emit("view", params);
}

function typedQuery(): Query {
  return { ...form.read(), time: "", methods: new Map(sides.map((side) => [side.name, side.picker.value])) };
}

/** Searches for what the form says. The time allowed lasts for as long as the question does. */
function submit(): void {
  const query = typedQuery();
  const same = question(query) === question(current) && !element("#results").hidden;
  search(same ? { ...query, time: current.time } : query);
}

/** Runs the best method again, and leaves the pair as it is. */
function searchLonger(time: string): void {
  current = { ...current, time };
  history.pushState(null, "", `?${pageParams(current, defaults)}`);
  best.resume(time);
  run(current, [BEST]);
}

function run(query: Query, methods: string[]): void {
  watch(graph, query, methods, running.signal, (message) => hear(message, query, methods));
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
  current = query;
  const asked = query.names.length > 0;
  form.write(query);
  element("#problem").textContent = "";
  element("#invitation").hidden = asked;
  element("#results").hidden = !asked;
  for (const side of sides) side.prepare(query.methods.get(side.name) ?? "", Number(query.k));
  const unanswered = best.prepare(query);
  conclude();
  events.emit("search", query);
  events.emit("view", new URLSearchParams(location.search));
  if (asked) run(query, [...query.methods.values(), ...(unanswered ? [BEST] : [])]);
}

function hear(message: Message, query: Query, methods: string[]): void {
  const hearers = sides.filter((side) => query.methods.get(side.name) === message.method);
  if (message.type === "error") {
    // A longer search that is refused must not take away the results on show.
    if (message.method === BEST || methods.every((method) => method === BEST)) best.fail(message.error);
    else if (!message.method) refuse(message.error);
    for (const side of hearers) side.fail(message.error);
  } else if (message.type === "bound") {
    best.hear(message);
  } else if (message.result && !message.result.found && !message.result.timed_out) {
    refuse(message.result.reason ?? "There is no such group.");
    offerK(query, message.result.max_k ?? 0);
  } else if (message.method === BEST) {
    best.hear(message);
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
  const ended = panels.every((panel) => panel.ended);
  const sentences =
    left && right
      ? [comparison(left, right), best.outcome && bestComparison(best.outcome, [left, right])]
      : [];
  element("#verdict").textContent = sentences.filter(Boolean).join("\n");
  element("#pace").textContent = ended ? "Play again" : "Skip to the result";
}

formElement.addEventListener("submit", (event) => {
  event.preventDefault();
  submit();
});
for (const side of sides) side.picker.addEventListener("change", submit);
element("#pace").addEventListener("click", () => {
  if (panels.every((panel) => panel.ended)) for (const panel of panels) panel.replay();
  else for (const panel of panels) if (!panel.ended) panel.player.skip();
  conclude();
});
window.addEventListener("popstate", followURL);
window.addEventListener("pagehide", () => running.abort());
window.addEventListener("pageshow", (event) => event.persisted && followURL());
for (const panel of panels) {
  panel.onStep = () => {
    events.emit("step", panel);
    if (panel.result) events.emit("result", panel);
  };
}

// The page's features.
const features: ((page: SearchPage) => void)[] = [
  invitation.install,
  // one a line
  inspect.install,
  installDrawing,
];
for (const install of features) install(page);
followURL();
