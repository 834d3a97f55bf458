// The camera maps world units to the screen. It fits each step, and follows the user's hand.

import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import type { Scene } from "./scene";

export interface View {
  x: number;
  y: number;
  k: number;
}

export interface Size {
  width: number;
  height: number;
}

/** The view that shows the whole of a scene, with a margin for names. */
export function fitView(scene: Scene, { width, height }: Size): View {
  const reach = scene.rings.reduce((most, ring) => Math.max(most, ring.radius + ring.width / 2), 0);
  const first = reach > 0 ? { x: 0, y: 0 } : (scene.nodes[0] ?? { x: 0, y: 0 });
  let [left, right, top, bottom] = [first.x - reach, first.x + reach, first.y - reach, first.y + reach];
  for (const { x, y } of scene.nodes) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  const [marginX, marginY] = reach > 0 ? [24, 22] : [Math.min(84, width * 0.13), 40];
  const k = Math.max(
    0.001,
    Math.min(2.2, (width - 2 * marginX) / (right - left + 1), (height - 2 * marginY) / (bottom - top + 1)),
  );
  return { k, x: (width - k * (left + right)) / 2, y: (height - k * (top + bottom)) / 2 };
}

/** A view part of the way from one to another, along which the visible world grows evenly. */
export function between(from: View, to: View, progress: number): View {
  const k = 1 / ((1 - progress) / from.k + progress / to.k);
  const along = (axis: "x" | "y") =>
    k * (((1 - progress) * from[axis]) / from.k + (progress * to[axis]) / to.k);
  return { k, x: along("x"), y: along("y") };
}

export class Camera {
  view: View = { x: 0, y: 0, k: 1 };
  /** Whether the user has moved the camera since it was last fitted. */
  held = false;
  private readonly behaviour = zoom<HTMLCanvasElement, unknown>().scaleExtent([0.01, 20]);

  constructor(
    private readonly canvas: HTMLCanvasElement,
    onMove: () => void,
  ) {
    this.behaviour.filter(meantForCanvas).on("zoom", (event: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
      this.view = event.transform;
      if (!event.sourceEvent) return;
      this.held = true;
      onMove();
    });
    select(canvas).call(this.behaviour).on("dblclick.zoom", null);
  }

  moveTo({ x, y, k }: View): void {
    this.behaviour.transform(select(this.canvas), zoomIdentity.translate(x, y).scale(k));
  }
}

/** A plain wheel or one finger scrolls the page, so that a canvas never traps the reader. */
function meantForCanvas(event: WheelEvent | MouseEvent | TouchEvent): boolean {
  if ("touches" in event) return event.touches.length > 1;
  return event.type === "wheel" ? event.ctrlKey || event.metaKey : event.button === 0;
}
