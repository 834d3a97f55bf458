// The sentences that explain a search. Every number in them is the engine's own.

import type { Result, Step } from "../canvas/step";
import { amount, count, counted, duration } from "../site/words";

export function caption(step: Step, k: number): string {
  const size = counted(step.size, "member");
  const round = step.round ?? 0;
  switch (step.type) {
    case "seed":
      return step.size === 1
        ? "The search starts from the one member that you named."
        : `The shortest paths between your names make a seed of ${size}.`;
    case "layer": {
      const lead = step.merged ? `Layers ${round - step.merged} to ${round} bring` : `Layer ${round} brings`;
      return `${lead} in ${counted(step.added ?? 0, "neighbour")}, which makes ${size}.`;
    }
    case "candidate":
      return `${size} can each keep at least ${counted(k, "tie")}: a first group, of weight ${amount(step.weight)}.`;
    case "refine": {
      const rounds = `Rounds ${count(round - (step.merged ?? 0))} to ${count(round)}`;
      const [lead, protects] = step.merged
        ? [`${rounds} remove`, "protect"]
        : [`Round ${count(round)} removes`, "protects"];
      const guarded = step.protected_count ? ` and ${protects} ${count(step.protected_count)}` : "";
      const removed = step.removed ? count(step.removed) : "nobody";
      return `${lead} ${removed}${guarded}, leaving ${size} of weight ${amount(step.weight)}.`;
    }
    case "result":
      if (!step.result?.found)
        return step.result?.timed_out ? "This method ran out of time." : "There is no such group.";
      return `${size}, each with at least ${counted(k, "tie")} in the group. Nobody else can be removed.`;
  }
}

export interface Outcome {
  title: string;
  result: Result;
}

/** One sentence on two groups as measured, whichever is lighter and whichever came sooner. */
export function comparison(a: Outcome, b: Outcome): string {
  if (a.result.method === b.result.method) return "Both sides ran the same method. Pick another to compare.";
  if (!a.result.found || !b.result.found) {
    const [finder, other] = a.result.found ? [a, b] : [b, a];
    return finder.result.found ? `${finder.title} found a group, and ${other.title} ran out of time.` : "";
  }
  const weigh = ({ result }: Outcome) => result.weight ?? 0;
  const [light, heavy] = weigh(a) <= weigh(b) ? [a, b] : [b, a];
  const times = `${duration(light.result.ms)} against ${duration(heavy.result.ms)}`;
  if (weigh(heavy) - weigh(light) <= 1e-9 * weigh(heavy)) {
    const members = ({ result }: Outcome) => JSON.stringify(result.members?.toSorted());
    const what = members(a) === members(b) ? "the same group" : "equally close groups";
    return `Both found ${what}, of weight ${amount(weigh(a))}; ${light.title} took ${times}.`;
  }
  const saving = 100 * (1 - weigh(light) / weigh(heavy));
  const lighter = saving < 1 ? "under 1%" : `${Math.floor(saving)}%`;
  const link = light.result.ms > heavy.result.ms ? "but took longer:" : "and took";
  return `${light.title} found the closer group, ${lighter} lighter than that of ${heavy.title}, ${link} ${times}.`;
}
