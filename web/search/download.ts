import type { Result } from "../canvas/step";
import { graphURL, messageOf, send } from "../site/api";
import { find, make } from "../site/dom";

/** How long the browser is given to take a file from the page's memory. */
const SAVING_MILLIS = 60_000;

/** The buttons that save the very group that a panel shows. */
export class Downloads {
  private result: Result | undefined;
  private readonly problem: HTMLElement;

  constructor(private readonly root: HTMLElement) {
    this.problem = find(root, ".problem", HTMLElement);
    for (const button of root.querySelectorAll("button")) button.onclick = () => this.save(button.value);
  }

  offer(result: Result | undefined): void {
    this.result = result;
    this.root.hidden = !result?.found;
    this.problem.textContent = "";
  }

  private async save(format: string): Promise<void> {
    const graph = find(document, "#search", HTMLElement).dataset.graph ?? "";
    this.problem.textContent = "";
    try {
      const response = await send(
        "POST",
        graphURL(graph, "group", new URLSearchParams({ format })),
        this.result,
      );
      const name = response.headers.get("Content-Disposition")?.split("filename=")[1] ?? `group.${format}`;
      const href = URL.createObjectURL(await response.blob());
      make("a", { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), SAVING_MILLIS);
    } catch (error) {
      this.problem.textContent = messageOf(error);
    }
  }
}
