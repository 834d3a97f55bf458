// The camera maps world units to the screen. It fits each step, and follows the user's hand.

import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import { CLICK_SLACK } from "./hand";
import type { Point } from "./layout";
import { boundsOf, type Scene } from "./scene";

export interface View {
  x: number;
  y: number;
  k: number;
}

export interface Size {
  width: number;
  height: number;
}

/** The middle and size of all that a scene draws. */
export function extentOf({ nodes, rings }: Scene): Point & Size {
  const reach = rings.reduce((most, ring) => Math.max(most, ring.radius + ring.width / 2), 0);
  const corners = reach > 0 ? [-reach, reach].map((at) => ({ x: at, y: at })) : [];
  return boundsOf([...nodes, ...corners]);
}

/** The view that shows the whole of a scene, with a margin for names. */
export function fitView(scene: Scene, { width, height }: Size): View {
  const extent = extentOf(scene);
  const crowded = scene.rings.length > 0 || scene.nodes.length > 24;
  const [marginX, marginY] = crowded ? [Math.min(44, width * 0.07), 26] : [Math.min(84, width * 0.13), 40];
  const k = Math.max(
    0.001,
    Math.min(2.2, (width - 2 * marginX) / extent.width, (height - 2 * marginY) / extent.height),
  );
  return { k, x: width / 2 - k * extent.x, y: height / 2 - k * extent.y };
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
    this.behaviour
      .filter(meantForCanvas)
      .clickDistance(CLICK_SLACK)
      .on("zoom", (event: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
        this.view = event.transform;
        if (!event.sourceEvent) return;
        this.held = true;
        onMove();
      });
    select(canvas).call(this.behaviour).on("dblclick.zoom", null);
  }

  zoomBy(factor: number): void {
    this.held = true;
    this.behaviour.scaleBy(select(this.canvas), factor);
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
