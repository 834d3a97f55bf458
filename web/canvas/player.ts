// The player keeps one method's steps as they arrive, and plays them on a stage at a watchable pace.
// It does not know where steps come from.

import type { Placement } from "./layout";
import type { Layouter } from "./layouter";
import { type Beat, nextBeat } from "./pace";
import { buildScene } from "./scene";
import type { Stage } from "./stage";
import type { Phase, Step } from "./step";

export interface Audience {
  onStep(step: Step): void;
  onError(error: unknown): void;
}

const NOWHERE: Placement = { places: new Map(), rings: [] };

export class Player {
  steps: Step[] = [];
  private shown = -1;
  private placement = NOWHERE;
  private hurried = false;
  private run = new AbortController();
  private wake = () => {};

  constructor(
    private readonly stage: Stage,
    private readonly layOut: Layouter,
    private readonly audience: Audience,
  ) {}

  /** Forgets every step, and waits for those of a new search. */
  reset(): void {
    this.steps = [];
    this.replay();
  }

  add(step: Step): void {
    this.steps.push(step);
    this.wake();
  }

  replay(): void {
    this.shown = -1;
    this.placement = NOWHERE;
    this.hurried = false;
    this.stage.clear();
    this.start();
  }

  /** Jumps to the latest step, and keeps up with any that follow. */
  skip(): void {
    this.hurried = true;
    this.start();
  }

  stop(): void {
    this.run.abort();
    this.wake();
  }

  private start(): void {
    this.stop();
    this.run = new AbortController();
    this.play(this.run.signal).catch((error) => this.audience.onError(error));
  }

  private async play(signal: AbortSignal): Promise<void> {
    const spent = new Map<Phase, number>();
    let dwell: Promise<unknown> = Promise.resolve();
    while (!signal.aborted) {
      const beat = this.nextBeat(spent);
      const step = beat && this.steps[beat.index];
      if (!beat || !step) {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
        continue;
      }
      // The next step is laid out while the last is still on show.
      const asked = performance.now();
      const placement = await this.layOut({ step, previous: this.placement, aspect: this.stage.aspect });
      const layoutMillis = performance.now() - asked;
      await dwell;
      if (signal.aborted) return;
      this.show(step, beat, placement);
      spent.set(step.type, (spent.get(step.type) ?? 0) + Math.max(beat.millis, layoutMillis));
      dwell = new Promise((resolve) => setTimeout(resolve, beat.millis));
    }
  }

  private nextBeat(spent: Map<Phase, number>): Beat | undefined {
    const last = this.steps.length - 1;
    if (this.hurried && last > this.shown) return { index: last, millis: 400 };
    return nextBeat(this.steps, this.shown, spent);
  }

  private show(step: Step, { index, millis }: Beat, placement: Placement): void {
    const dropped = new Set(
      this.steps.slice(this.shown + 1, index + 1).flatMap((each) => each.dropped ?? []),
    );
    this.shown = index;
    this.placement = placement;
    this.stage.show(buildScene(step, placement), dropped, Math.min(800, millis));
    this.audience.onStep(step);
  }
}
