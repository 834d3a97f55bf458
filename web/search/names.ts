// The name picker: a combobox whose chosen names stand before it as chips.

import { fetchHint, graphURL } from "../site/api";
import { find, make } from "../site/dom";
import { counted } from "../site/words";

interface Suggestion {
  name: string;
  max_k: number;
  ties: number;
}

export class NamePicker {
  private chosen: string[] = [];
  private suggestions: Suggestion[] = [];
  private active = -1;
  private request = new AbortController();
  private readonly input: HTMLInputElement;
  private readonly chips: HTMLElement;
  private readonly list: HTMLElement;
  private readonly status: HTMLElement;

  constructor(
    root: HTMLElement,
    private readonly graph: string,
    private readonly onChange: () => void,
  ) {
    this.input = find(root, "input", HTMLInputElement);
    this.chips = find(root, ".chips", HTMLElement);
    this.list = find(root, "[role=listbox]", HTMLElement);
    this.status = find(root, "[role=status]", HTMLElement);
    this.input.addEventListener("input", () => this.suggest());
    this.input.addEventListener("click", () => this.suggest());
    this.input.addEventListener("keydown", (event) => this.onKey(event));
    this.input.addEventListener("blur", () => this.close());
    // Keeps the focus in the input while an option is clicked.
    this.list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  get names(): string[] {
    return this.chosen;
  }

  set names(names: string[]) {
    this.chosen = [...new Set(names)];
    this.chips.replaceChildren(...this.chosen.map((name) => this.chip(name)));
    this.input.placeholder = names.length > 0 ? "Add a name" : "Type a name";
    this.onChange();
  }

  /** Chooses a name: by default, what is typed. */
  choose(name = this.input.value.trim()): void {
    this.input.value = "";
    this.close();
    if (name) this.names = [...this.chosen, name];
  }

  focus(): void {
    this.input.focus();
  }

  private chip(name: string): HTMLElement {
    const remove = make("button", { type: "button", "aria-label": `Remove ${name}` }, "×");
    remove.onclick = () => {
      this.names = this.chosen.filter((other) => other !== name);
      this.focus();
    };
    return make("li", {}, make("span", {}, name), remove);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const total = this.suggestions.length;
    const picked = this.suggestions[this.active]?.name;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      if (total === 0) void this.suggest();
      else
        this.highlight(
          event.key === "ArrowDown"
            ? (this.active + 1) % total
            : (Math.max(0, this.active) + total - 1) % total,
        );
    } else if (event.key === "Enter" && (picked || this.input.value.trim())) {
      event.preventDefault();
      this.choose(picked);
    } else if (event.key === "Escape") {
      this.close();
    } else if (event.key === "Backspace" && !this.input.value && !event.repeat) {
      this.names = this.chosen.slice(0, -1);
    }
  }

  private async suggest(): Promise<void> {
    this.request.abort();
    this.request = new AbortController();
    // What is listed answers older text, so Enter must not pick it.
    this.highlight(-1);
    const { signal } = this.request;
    const prefix = this.input.value.trim();
    const url = graphURL(this.graph, "nodes", new URLSearchParams({ prefix }));
    const answer = await fetchHint<{ nodes: Suggestion[] | null }>(url, signal);
    if (signal.aborted || !answer) return;
    const found = answer.nodes ?? [];
    this.offer(found.filter(({ name }) => !this.chosen.includes(name)));
    if (prefix && found.length === 0) this.status.textContent = `No name matches “${prefix}”.`;
    if (prefix)
      this.highlight(
        Math.max(
          0,
          this.suggestions.findIndex(({ name }) => name === prefix),
        ),
      );
  }

  private close(): void {
    this.request.abort();
    this.offer([]);
  }

  private offer(suggestions: Suggestion[]): void {
    this.suggestions = suggestions;
    this.list.replaceChildren(
      ...suggestions.map(({ name, ties, max_k }, i) => {
        const detail = make("small", {}, `${counted(ties, "tie")} · k up to ${max_k}`);
        const option = make(
          "li",
          { role: "option", id: `${this.list.id}-${i}` },
          make("span", {}, name),
          detail,
        );
        option.onclick = () => this.choose(name);
        return option;
      }),
    );
    this.status.textContent = "";
    this.list.hidden = suggestions.length === 0;
    this.input.setAttribute("aria-expanded", String(suggestions.length > 0));
    this.highlight(-1);
  }

  private highlight(index: number): void {
    this.active = index;
    this.input.removeAttribute("aria-activedescendant");
    [...this.list.children].forEach((option, i) => {
      option.setAttribute("aria-selected", String(i === index));
      if (i !== index) return;
      this.input.setAttribute("aria-activedescendant", option.id);
      option.scrollIntoView({ block: "nearest" });
    });
  }
}
