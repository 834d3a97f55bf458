// A stage is one canvas on the page. It animates from scene to scene, with at most one redraw a frame.

import { onThemeChange } from "../site/theme";
import { between, Camera, fitView, type Size, type View } from "./camera";
import { type NamedTie, withOutsiders } from "./outsiders";
import { type Moment, paint } from "./painter";
import { type PickEvent, type Picture, pickAt } from "./pick";
import type { Scene } from "./scene";
import { CanvasSurface, type Surface } from "./surface";
import { readTheme, type Theme } from "./theme";

export class Stage {
  private readonly surface: CanvasSurface;
  private readonly camera: Camera;
  private theme: Theme;
  private size: Size = { width: 1, height: 1 };
  private moment: Moment | undefined;
  private passage: { start: number; millis: number; view: View | undefined } | undefined;
  private frame = 0;
  private picture: Picture | undefined;
  private bare: Scene | undefined;
  private selected: string | undefined;
  private rivals: ReadonlySet<string> | undefined;

  constructor(readonly canvas: HTMLCanvasElement) {
    this.surface = new CanvasSurface(canvas);
    this.camera = new Camera(canvas, () => this.redraw());
    this.theme = readTheme(canvas);
    new ResizeObserver(() => {
      this.size = { width: canvas.clientWidth || 1, height: canvas.clientHeight || 1 };
      this.redraw();
    }).observe(canvas);
    onThemeChange(() => {
      this.theme = readTheme(canvas);
      this.redraw();
    });
  }

  get aspect(): number {
    return this.size.width / this.size.height;
  }

  /** Tells of the node or tie that the pointer moves over or clicks. */
  onPick(listener: (event: PickEvent) => void): void {
    const tell = (gesture: PickEvent["gesture"], inside: boolean) => (event: MouseEvent) => {
      const picked =
        inside && this.picture ? pickAt(this.picture, { x: event.offsetX, y: event.offsetY }, 5) : undefined;
      listener({ gesture, picked, at: { x: event.clientX, y: event.clientY } });
    };
    this.canvas.addEventListener("mousemove", tell("hover", true));
    this.canvas.addEventListener("mouseleave", tell("hover", false));
    this.canvas.addEventListener("click", tell("click", true));
  }

  /** Marks one node and its ties, or none. */
  select(name: string | undefined): void {
    this.selected = name;
    this.redraw();
  }

  /** Makes the members of the final group who are not among these names stand out. */
  compareWith(names: Iterable<string> | undefined): void {
    this.rivals = names && new Set(names);
    this.redraw();
  }

  /** Draws neighbours around the scene on show, until the next. Empty lists take them away. */
  showOutsiders(names: readonly string[], ties: readonly NamedTie[]): void {
    const { bare } = this;
    if (bare) this.show(withOutsiders(bare, names, ties), new Set(), 400);
    this.bare = bare;
  }

  /** Paints the scene at rest on another surface, whose own size must be `size`. */
  paintOn(surface: Surface, size: Size, options: { wholeLabels?: boolean; theme?: Theme } = {}): void {
    if (!this.moment) return;
    const { scene } = this.moment;
    const moment = { scene, dropped: new Set<number>(), progress: 1, rivals: this.rivals, ...options };
    paint(surface, moment, fitView(scene, size), options.theme ?? this.theme);
  }

  show(scene: Scene, dropped: ReadonlySet<number>, millis: number): void {
    this.bare = scene;
    const before = this.moment?.scene;
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.moment = { scene, before, dropped, progress: 0 };
    this.passage = { start: performance.now(), millis: still ? 0 : millis, view: before && this.camera.view };
    if (scene.step.type === "result") this.camera.held = false;
    this.redraw();
  }

  clear(): void {
    this.moment = this.picture = this.bare = undefined;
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
    const { selected, rivals } = this;
    this.picture = paint(this.surface, { ...this.moment, selected, rivals }, this.camera.view, this.theme);
    if (time < 1) this.redraw();
  }
}
