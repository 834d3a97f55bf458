// The painter draws one moment of the passage from one scene to the next. It keeps no state.

import type { View } from "./camera";
import { type Mark, placeLabels, type Tie } from "./labels";
import type { Point } from "./layout";
import type { Picture } from "./pick";
import type { Scene, SceneNode } from "./scene";
import type { Surface } from "./surface";
import { layerColour, type Theme } from "./theme";

export interface Moment {
  scene: Scene;
  before?: Scene | undefined;
  /** The nodes of `before` that are really out. Others that vanish only left the sample. */
  dropped: ReadonlySet<number>;
  /** From 0 at `before` to 1 at `scene`. */
  progress: number;
  selected?: string | undefined;
  /** The other method's members. In a final group, anyone else stands out. */
  rivals?: ReadonlySet<string> | undefined;
  /** Type shrinks until everyone is named. */
  wholeLabels?: boolean | undefined;
}

/** Above this many ties, all are hairlines. A final group, which stands still, may have more. */
const MANY_TIES = 500;
const BOLDNESS_LEVELS = 8;

export function mix(from: number, to: number, progress: number): number {
  return from + (to - from) * progress;
}

export function paint(surface: Surface, moment: Moment, view: View, theme: Theme): Picture {
  const project = ({ x, y }: Point) => ({ x: view.x + x * view.k, y: view.y + y * view.k });
  const { scene, before, progress } = moment;
  const earlier = new Map(before?.nodes.map((node) => [node.id, node]));
  const radius = mix(nodeRadius(before ?? scene, view), nodeRadius(scene, view), progress);
  const marks = scene.nodes.map((node): Mark => {
    const from = earlier.get(node.id);
    earlier.delete(node.id);
    const start = from ?? node;
    return {
      ...project({ x: mix(start.x, node.x, progress), y: mix(start.y, node.y, progress) }),
      node,
      radius: node.query ? Math.max(6, radius * 1.25) : radius,
      alpha: from ? 1 : progress,
    };
  });

  for (const ring of scene.rings) {
    const shown = before?.rings.some(({ layer }) => layer === ring.layer) ? 1 : progress;
    const ink = { colour: layerColour(theme, ring.layer), alpha: 0.14 * shown };
    surface.circle(project({ x: 0, y: 0 }), ring.radius * view.k, ring.width * view.k, ink);
  }
  paintTies(surface, scene, marks, theme);
  for (const node of progress < 1 ? earlier.values() : []) {
    if (moment.dropped.has(node.id)) {
      const ink = { colour: theme.removed, alpha: 1 - progress ** 2 };
      surface.disc(project(node), radius * (1 + 0.4 * progress), ink);
    } else {
      surface.disc(project(node), radius, { colour: nodeColour(node, scene, theme), alpha: 1 - progress });
    }
  }
  for (const mark of marks) if (!mark.node.query) paintNode(surface, mark, scene, theme);
  for (const mark of marks) if (mark.node.query) paintNode(surface, mark, scene, theme);
  for (const mark of marks) {
    const { name, outsider } = mark.node;
    if (outsider) surface.disc(mark, mark.radius - 1.5, { colour: theme.paper, alpha: 1 });
    else if (scene.step.type === "result" && moment.rivals?.has(name) === false)
      surface.circle(mark, mark.radius + 2.5, 2, { colour: theme.only, alpha: 1 });
    if (name === moment.selected)
      surface.circle(mark, mark.radius + 5, 2, { colour: theme.accent, alpha: 1 });
  }
  const labels = placeLabels(surface, marks, tiesToAvoid(scene, marks), theme.family, moment.wholeLabels);
  for (const { mark, font, x, y, height } of labels) {
    const ink = { colour: mark.node.query ? theme.query : theme.text, alpha: mark.alpha };
    surface.text(mark.node.name, { x, y: y + height / 2 }, font, ink, theme.paper);
  }
  return { scene, marks, labels };
}

/** Among many ties, no place for a label is clear, so none is sought. */
function tiesToAvoid(scene: Scene, marks: Mark[]): Tie[] {
  if (scene.edges.length > 200) return [];
  return scene.edges.flatMap((edge): Tie[] => {
    const [from, to] = [marks[edge.from], marks[edge.to]];
    return from && to ? [[from, to]] : [];
  });
}

function nodeRadius(scene: Scene, view: View): number {
  return Math.max(1.8, Math.min(8, Math.max(8 * view.k, 34 / Math.sqrt(scene.nodes.length || 1))));
}

function nodeColour(node: SceneNode, scene: Scene, theme: Theme): string {
  if (node.query) return theme.query;
  return scene.step.type === "result" ? theme.member : layerColour(theme, node.layer);
}

function paintNode(surface: Surface, mark: Mark, scene: Scene, theme: Theme): void {
  const { node, radius, alpha } = mark;
  if (radius > 4) surface.disc(mark, radius + 1.5, { colour: theme.paper, alpha });
  surface.disc(mark, radius, { colour: nodeColour(node, scene, theme), alpha });
  if (node.protected && scene.step.type !== "result") {
    surface.circle(mark, radius + 2.5, 1.3, { colour: theme.text, alpha });
  }
}

/** Ties are drawn in a few batches of like boldness, which is far cheaper than one by one. */
function paintTies(surface: Surface, scene: Scene, marks: Mark[], theme: Theme): void {
  const count = scene.edges.length;
  const many = count > MANY_TIES * (scene.step.type === "result" ? 4 : 1);
  const batches = new Map<number, { ends: number[]; boldness: number; alpha: number }>();
  for (const edge of scene.edges) {
    const [from, to] = [marks[edge.from], marks[edge.to]];
    if (!from || !to) continue;
    const level = many ? 0 : Math.round(edge.closeness * BOLDNESS_LEVELS);
    const alpha = Math.min(from.alpha, to.alpha);
    const key = 2 * level + (alpha < 1 ? 1 : 0);
    const batch = batches.get(key) ?? { ends: [], boldness: level / BOLDNESS_LEVELS, alpha };
    batch.ends.push(from.x, from.y, to.x, to.y);
    batches.set(key, batch);
  }
  const boldest = count > 150 ? 1.2 : scene.step.type === "result" ? 4.2 : 2.4;
  const strength = Math.max(0.1, Math.min(1, 11 / Math.sqrt(count || 1)));
  for (const [, { ends, boldness, alpha }] of [...batches].sort((a, b) => a[0] - b[0])) {
    const width = many ? surface.hairline : 0.9 + boldest * boldness ** 1.5;
    surface.lines(ends, width, {
      colour: theme.tie,
      alpha: alpha * strength * (many ? 0.6 : 0.5 + 0.4 * boldness),
    });
  }
}
