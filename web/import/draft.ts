// The draft on the server, and the shapes of what it answers.

import { type Problem, send, siteURL, UNREACHABLE } from "../site/api";

/** The import choices, by their names in the API. One that is absent is left to the file. */
export interface Options {
  [choice: string]: string | number | boolean | Record<string, string> | undefined;
  aliases?: Record<string, string>;
}

export interface Preview {
  format: string;
  table: boolean;
  layout: string;
  header: boolean;
  separator: string;
  columns: string[] | null;
  rows: string[][] | null;
  source: number;
  target: number;
  number: number;
  sheets: string[] | null;
  sheet: string;
  entries: string[] | null;
  entry: string;
}

export interface Tie {
  source: string;
  target: string;
  number: number;
}

export interface Variant {
  name: string;
  into: string;
  reason: string;
}

export interface Report {
  nodes: number;
  edges: number;
  notes: string[];
  weight: string;
  weight_assumed?: boolean;
  number_name: string;
  format?: string;
  papers?: number;
  first_year?: number;
  last_year?: number;
  largest: Tie[];
  smallest: Tie[];
  /** Null if the network is too large for them to be looked for unasked. */
  variants: Variant[] | null;
}

export interface Line {
  place?: number;
  preview?: Preview;
  progress?: { read: number; total: number };
  report?: Report;
  problem?: Problem;
}

export class Draft {
  askForVariants = false;

  constructor(private readonly id: string) {}

  /** Reads the files in one way. The last line is a report or a problem. */
  async *read(options: Options, signal: AbortSignal): AsyncGenerator<Line> {
    const url = this.url("/read");
    if (this.askForVariants) url.searchParams.set("variants", "true");
    const response = await send("POST", url, { options }, signal);
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    for (let rest = ""; ; ) {
      const chunk = await reader?.read().catch(() => undefined);
      if (!chunk || chunk.done) throw new Error(UNREACHABLE);
      const lines = (rest + chunk.value).split("\n");
      rest = lines.pop() ?? "";
      for (const text of lines) {
        const line = JSON.parse(text) as Line;
        yield line;
        if (line.report || line.problem) return;
      }
    }
  }

  /** Stores the network, and gives the address of its search page. */
  async keep(name: string, options: Options, signal: AbortSignal): Promise<URL> {
    const response = await send("POST", this.url("/keep"), { name, options }, signal);
    const { id } = (await response.json()) as { id: string };
    return siteURL(`/g/${encodeURIComponent(id)}/search`);
  }

  async discard(): Promise<void> {
    await send("DELETE", this.url(""));
  }

  private url(action: string): URL {
    return siteURL(`/api/v1/drafts/${encodeURIComponent(this.id)}${action}`);
  }
}
