// A scene is what one step shows, in world units, whatever it is drawn on.

import type { Size } from "./camera";
import type { Placement, Point } from "./layout";
import type { Step } from "./step";

export interface SceneNode {
  id: number;
  name: string;
  x: number;
  y: number;
  /** The expansion layer: 0 for the seed, -1 for none. */
  layer: number;
  query: boolean;
  protected: boolean;
  /** A neighbour shown beside the group, and no part of it. */
  outsider: boolean;
  /** Ties among the nodes drawn. */
  degree: number;
}

export interface SceneEdge {
  /** Places in the scene's nodes. */
  from: number;
  to: number;
  /** From 0 for the scene's most distant tie to 1 for its closest. */
  closeness: number;
  /** The user's own number, where the step carries it. */
  number: number | undefined;
}

export interface Scene extends Placement {
  step: Step;
  nodes: SceneNode[];
  edges: SceneEdge[];
}

export function buildScene(step: Step, placement: Placement): Scene {
  const query = new Set(step.query);
  const guarded = new Set(step.protected);
  const nodes = (step.nodes ?? []).map((id, i) => ({
    id,
    name: step.names?.[i] ?? "",
    ...(placement.places.get(id) ?? { x: 0, y: 0 }),
    layer: step.layers?.[i] ?? -1,
    query: query.has(id),
    protected: guarded.has(id),
    outsider: false,
    degree: 0,
  }));
  const closeness = rankCloseness(step.distances ?? []);
  const edges = pairs(step.edges).map(([from, to], i) => {
    for (const end of [nodes[from], nodes[to]]) if (end) end.degree++;
    return { from, to, closeness: closeness[i] ?? 0, number: step.numbers?.[i] };
  });
  return { ...placement, step, nodes, edges };
}

/** The middle and size of the box around some points. It is never empty. */
export function boundsOf(points: readonly Point[]): Point & Size {
  const first = points[0] ?? { x: 0, y: 0 };
  let [left, right, top, bottom] = [first.x, first.x, first.y, first.y];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left + 1, height: bottom - top + 1 };
}

export function pairs(flat: number[] = []): [number, number][] {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i] ?? 0, flat[2 * i + 1] ?? 0]);
}

/** Ranks rather than scales, so that one outlier cannot make all other ties look alike. */
function rankCloseness(distances: number[]): number[] {
  const distinct = [...new Set(distances)].sort((a, b) => b - a);
  if (distinct.length < 2) return distances.map(() => 0.3);
  const ranks = new Map(distinct.map((distance, rank) => [distance, rank / (distinct.length - 1)]));
  return distances.map((distance) => ranks.get(distance) ?? 0);
}
