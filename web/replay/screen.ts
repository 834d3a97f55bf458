// One method on a page that has no search form: its drawing, caption and timeline.

import type { Layouter } from "../canvas/layouter";
import { Player } from "../canvas/player";
import { sampleNote } from "../canvas/sample";
import { Stage } from "../canvas/stage";
import type { Step } from "../canvas/step";
import { timeline } from "../canvas/timeline";
import { caption } from "../search/captions";
import { tally } from "../search/export/words";
import { messageOf } from "../site/api";
import { make } from "../site/dom";

export class Screen {
  readonly stage: Stage;
  readonly player: Player;
  k = 0;
  onStep = (_: Step) => {};
  private readonly sentence = make("p", { class: "caption" });
  private readonly figures = make("p", { class: "tally hint" });

  constructor(root: HTMLElement, title: string, layOut: Layouter) {
    const canvas = make("canvas", { role: "img", "aria-label": `The drawing of ${title}` });
    root.append(canvas);
    this.stage = new Stage(canvas);
    this.player = new Player(this.stage, layOut, {
      onStep: (step) => this.describe(step),
      onError: (error) => this.say(messageOf(error)),
    });
    const fit = make("button", { type: "button", class: "fit quiet" }, "Fit");
    fit.onclick = () => this.stage.fit();
    root.append(fit, timeline(this.player, `Timeline of ${title}`), this.sentence, this.figures);
  }

  say(sentence: string, figures = ""): void {
    this.sentence.textContent = sentence;
    this.figures.textContent = figures;
  }

  private describe(step: Step): void {
    this.say(caption(step, this.k), step.result?.found ? tally(step.result) : sampleNote(step));
    this.onStep(step);
  }
}
