// The third result: the best method's group, how near the best possible it is, and a way to go on.

import type { Bound, Step } from "../canvas/step";
import { amount, amountAtLeast, duration } from "../site/words";
import { gap } from "./captions";
import { drawChart } from "./chart";
import { Panel } from "./panel";
import { Progress } from "./progress";
import { millisOf, type Query, question } from "./query";

const LONGER = 10;
/** How many questions' progress is kept, for the browser's Back. */
const REMEMBERED = 20;

const span = (millis: number) => duration(millis).replace(".0 ", " ");

export class Best extends Panel {
  private readonly remembered = new Map<string, Progress>();
  private progress = new Progress();
  private shown: Step | undefined;
  private allowed = 0;
  private readonly limit = Number(this.root.dataset.limit);

  constructor(root: HTMLElement, onEnd: () => void, searchLonger: (time: string) => void) {
    super(root, onEnd);
    this.part(".longer").onclick = () => {
      searchLonger(`${Number((this.longer / 1000).toFixed(9))}s`);
      this.part(".standing").focus({ preventScroll: true }); // the button is gone
    };
  }

  get title(): string {
    return this.part("h2").textContent ?? "";
  }

  /** Shows what is known for a query, and says whether a search could add to it. */
  prepare(query: Query): boolean {
    const key = question(query);
    this.progress = this.remembered.get(key) ?? new Progress();
    this.remembered.delete(key);
    this.remembered.set(key, this.progress);
    for (const old of [...this.remembered.keys()].slice(0, -REMEMBERED)) this.remembered.delete(old);

    const { ending, allowed, steps } = this.progress;
    const answered = ending && (ending.result?.optimal || allowed >= this.millis(query.time));
    if (!answered) this.begin(query.time);
    this.clear(Number(query.k));
    if (steps.length > 0) {
      this.player.steps = [...steps];
      this.player.skip();
    }
    return !answered;
  }

  /** Keeps the group on show while a longer search runs. */
  resume(time: string): void {
    this.begin(time);
    if (this.shown) this.describe(this.shown);
    this.outcome = undefined;
    this.onEnd();
  }

  hear(message: Step | Bound): void {
    const step = this.progress.add(message);
    if (step) this.player.add(step);
    else this.showStanding();
  }

  override fail(message: string): void {
    super.fail(message);
    this.showStanding();
  }

  protected override rewind(): void {
    super.rewind();
    this.shown = undefined;
    this.showStanding();
  }

  protected override describe(step: Step): void {
    this.shown = step;
    // The result of an earlier run is only the best so far.
    const { result: _, ...picture } = step;
    super.describe(step === this.progress.ending ? step : { ...picture, type: "improve" });
    this.showStanding();
  }

  private begin(time: string): void {
    this.allowed = this.millis(time);
    this.progress.begin(this.allowed);
  }

  private millis(time: string): number {
    return time ? millisOf(time) : Math.min(this.limit, Number(this.root.dataset.time));
  }

  private get longer(): number {
    return Math.min(this.limit, Math.max(100, LONGER * this.progress.allowed));
  }

  /** The chart keeps pace with the drawing, and with the search once the drawing has caught up. */
  private showStanding(): void {
    const { readings, steps, allowed } = this.progress;
    const until = this.shown === steps.at(-1) ? Infinity : (this.shown?.ms ?? -1);
    const count = readings.filter(({ ms }) => ms <= until).length;
    const now = readings[count - 1];
    const { phase } = this.root.dataset;
    const proved = phase === "result" && this.shown?.result?.optimal === true;
    const canGoOn = phase === "result" && !proved && allowed < this.limit;

    drawChart(this.part(".chart"), readings, count);
    this.root.classList.toggle("proved", proved);
    this.part(".weight-value").textContent = now ? amount(now.weight) : "–";
    this.part(".bound-value").textContent = now ? (proved ? amount : amountAtLeast)(now.bound) : "–";
    let standing = this.ended ? "No group was found" : "Looking for a first group…";
    if (now) standing = proved ? "Proved the closest possible" : gap(now.weight, now.bound);
    this.part(".standing").textContent = standing;

    let advice = `Searching for up to ${span(this.allowed)}…`;
    if (proved) advice = "Every other group was ruled out: none is lighter.";
    else if (canGoOn) advice = "More time may find a closer group, or prove this one.";
    else if (phase === "result") advice = `This server searches for ${span(this.limit)} at most.`;
    else if (phase === "failed") advice = "The search stopped early.";
    this.part(".advice").textContent = advice;
    this.part(".longer").hidden = !canGoOn;
    this.part(".longer").textContent = `Search longer (${span(this.longer)})`;
  }
}
