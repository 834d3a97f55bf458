// A stage is one canvas on the page. It animates from scene to scene, with at most one redraw a frame.

import { between, Camera, fitView, type Size, type View } from "./camera";
import { type Moment, paint } from "./painter";
import type { Scene } from "./scene";
import { CanvasSurface } from "./surface";
import { readTheme, type Theme } from "./theme";

export class Stage {
  private readonly surface: CanvasSurface;
  private readonly camera: Camera;
  private theme: Theme;
  private size: Size = { width: 1, height: 1 };
  private moment: Moment | undefined;
  private passage: { start: number; millis: number; view: View | undefined } | undefined;
  private frame = 0;

  constructor(canvas: HTMLCanvasElement) {
    this.surface = new CanvasSurface(canvas);
    this.camera = new Camera(canvas, () => this.redraw());
    this.theme = readTheme(canvas);
    new ResizeObserver(() => {
      this.size = { width: canvas.clientWidth || 1, height: canvas.clientHeight || 1 };
      this.redraw();
    }).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
      this.theme = readTheme(canvas);
      this.redraw();
    });
  }

  get aspect(): number {
    return this.size.width / this.size.height;
  }

  show(scene: Scene, dropped: ReadonlySet<number>, millis: number): void {
    const before = this.moment?.scene;
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.moment = { scene, before, dropped, progress: 0 };
    this.passage = { start: performance.now(), millis: still ? 0 : millis, view: before && this.camera.view };
    if (scene.step.type === "result") this.camera.held = false;
    this.redraw();
  }

  clear(): void {
    this.moment = undefined;
    this.fit();
  }

  /** Gives the camera back to the stage, which keeps the whole scene in view. */
  fit(): void {
    this.camera.held = false;
    this.redraw();
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.draw();
    });
  }

  private draw(): void {
    this.surface.clear(this.size);
    if (!this.moment || !this.passage) return;
    const { start, millis, view } = this.passage;
    const time = millis > 0 ? Math.min(1, (performance.now() - start) / millis) : 1;
    const progress = time * time * (3 - 2 * time);
    if (!this.camera.held) {
      const to = fitView(this.moment.scene, this.size);
      this.camera.moveTo(between(view ?? to, to, progress));
    }
    this.moment.progress = progress;
    paint(this.surface, this.moment, this.camera.view, this.theme);
    if (time < 1) this.redraw();
  }
}
