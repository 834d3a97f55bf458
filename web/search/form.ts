// The search form: names, k with the largest that can work, and the advanced options.

import { fetchHint, graphURL } from "../site/api";
import { find } from "../site/dom";
import { NamePicker } from "./names";
import { nameParams, type Query } from "./query";

type Fields = Omit<Query, "methods" | "time">;

export class SearchForm {
  readonly picker: NamePicker;
  private readonly without: NamePicker;
  private readonly k: HTMLInputElement;
  private readonly score: HTMLSelectElement;
  private readonly limit: HTMLElement;
  private readonly graphLimit: string;
  private request = new AbortController();

  constructor(
    private readonly form: HTMLFormElement,
    private readonly graph: string,
  ) {
    this.k = find(form, "#k", HTMLInputElement);
    this.score = find(form, "#score", HTMLSelectElement);
    this.limit = find(form, "#k-limit", HTMLElement);
    this.graphLimit = this.limit.textContent ?? "";
    this.picker = new NamePicker(find(form, ".picker", HTMLElement), graph, () => this.showLimit());
    this.without = new NamePicker(find(form, ".advanced .picker", HTMLElement), graph, () =>
      this.showLimit(),
    );
  }

  read(): Fields {
    this.picker.choose();
    this.without.choose();
    return {
      names: this.picker.names,
      without: this.without.names,
      k: this.k.value,
      score: this.score.value,
    };
  }

  write({ names, without, k, score }: Fields): void {
    this.picker.names = names;
    this.without.names = without;
    this.k.value = k;
    this.score.value = score;
    if (this.score.selectedIndex !== 0 || without.length > 0)
      find(this.form, "details", HTMLDetailsElement).open = true;
  }

  private async showLimit(): Promise<void> {
    this.request.abort();
    this.request = new AbortController();
    this.limit.textContent = this.graphLimit;
    if (this.picker.names.length === 0) return;
    const url = graphURL(this.graph, "max-k", nameParams(this.picker.names, this.without.names));
    const answer = await fetchHint<{ max_k: number }>(url, this.request.signal);
    if (!answer) return;
    this.limit.textContent =
      answer.max_k > 0 ? `Up to k = ${answer.max_k} for these names.` : "No chain of ties joins these names.";
  }
}
