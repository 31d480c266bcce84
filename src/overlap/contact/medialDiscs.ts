import { cosSin } from '../../geometry/matrix.ts';
import type { Point, Ring } from '../../geometry/types.ts';
import type { Circle } from '../../shape/types.ts';
import { Touch } from './field.ts';
import type { OutlineField } from './outlineField.ts';
import { alongEdge, convexCorners, type Edge, edgeLength, edgesOf, outwardNormal, pointProbe } from './probes.ts';
import { MOST_DISCS } from './sketchSlot.ts';

const SEEDS = 160;
const MOST_CORNERS = 200;
const MOST_SHRINKINGS = 20;
/** Flat and hollow stretches are met by the other shape's probes, so they may lie this many times further off. */
const FLAT_LENIENCY = 20;
const LOOSENING = 1.4;
const DIRECTIONS = 180;

const touch = new Touch();

const thinned = <T>(list: readonly T[], most: number): T[] =>
  list.filter((_, i) => i % Math.ceil(list.length / most) === 0);

/** The largest disc within the outline that touches it at `point`: shrinks until it holds no other boundary point. */
function inscribedDisc(field: OutlineField, point: Point, normal: Point, limit: number): Circle {
  let radius = limit;
  for (let round = 0; round < MOST_SHRINKINGS; round++) {
    touch.x = point[0] - radius * normal[0];
    touch.y = point[1] - radius * normal[1];
    field.locate(touch);
    if (Math.abs(touch.distance) >= radius * (1 - 1e-6)) break;
    const dx = point[0] - touch.x + touch.distance * field.normalX;
    const dy = point[1] - touch.y + touch.distance * field.normalY;
    radius = Math.max(0, Math.min(radius, (dx * dx + dy * dy) / (2 * (dx * normal[0] + dy * normal[1])) || 0));
  }
  return { centre: [point[0] - radius * normal[0], point[1] - radius * normal[1]], radius };
}

export const discBehind = (field: OutlineField, edge: Edge, limit: number): Circle =>
  inscribedDisc(field, alongEdge(edge, 0.5), outwardNormal(edge), limit);

function seedsOn(rings: readonly Ring[]): { point: Point; normal: Point }[] {
  const edges = edgesOf(rings);
  const pitch = edges.reduce((sum, edge) => sum + edgeLength(edge), 0) / SEEDS;
  const seeds = edges.flatMap((edge) => {
    const length = Math.ceil(edgeLength(edge) / pitch);
    return Array.from({ length }, (_, k) => ({
      point: alongEdge(edge, (k + 0.5) / length),
      normal: outwardNormal(edge),
    }));
  });
  return thinned(seeds, 2 * SEEDS);
}

/** Greedy set cover: few rows such that every column has a miss within `tolerance` in one of them. */
function coveringRows(misses: readonly Float64Array[], tolerance: number): number[] | undefined {
  const gains = new Int32Array(misses.length);
  const coveredBy = Array.from(misses[0], (): number[] => []);
  misses.forEach((row, index) => {
    for (let column = 0; column < row.length; column++) {
      if (row[column] > tolerance) continue;
      coveredBy[column].push(index);
      gains[index]++;
    }
  });
  const chosen: number[] = [];
  for (let next = 0; gains[next] > 0; next = gains.indexOf(Math.max(...gains))) {
    if (chosen.push(next) > MOST_DISCS) return undefined;
    misses[next].forEach((miss, column) => {
      if (miss <= tolerance) for (const index of coveredBy[column].splice(0)) gains[index]--;
    });
  }
  return chosen;
}

/** A few discs within the outline that come within `tolerance` of all that bulges, or as near as so few can. */
export function medialDiscs(rings: readonly Ring[], field: OutlineField, radius: number, tolerance: number): Circle[] {
  const seeds = seedsOn(rings);
  const corners = thinned(convexCorners(rings), MOST_CORNERS);
  const discs = seeds
    .map(({ point, normal }) => inscribedDisc(field, point, normal, radius))
    .sort((a, b) => b.radius - a.radius)
    .concat(corners.map(pointProbe));
  const targets = corners.concat(seeds.map(({ point }) => point));
  const misses = discs.map((disc) => {
    const row = new Float64Array(targets.length);
    for (let i = 0; i < row.length; i++) {
      const miss = Math.sqrt((targets[i][0] - disc.centre[0]) ** 2 + (targets[i][1] - disc.centre[1]) ** 2);
      row[i] = (miss - disc.radius) / (i < corners.length ? 1 : FLAT_LENIENCY);
    }
    return row;
  });
  for (let allowed = tolerance; ; allowed *= LOOSENING) {
    const rows = coveringRows(misses, allowed);
    if (rows) return rows.map((row) => discs[row]);
  }
}

/** Those of the discs that reach furthest in some direction: no other can be the first to touch a convex wall. */
export function outermostDiscs(discs: readonly Circle[]): Circle[] {
  const furthest = Array.from({ length: DIRECTIONS }, (_, direction) => {
    const [cos, sin] = cosSin((360 * direction) / DIRECTIONS);
    const reaches = discs.map(({ centre: [x, y], radius }) => x * cos + y * sin + radius);
    return discs[reaches.indexOf(Math.max(...reaches))];
  });
  return [...new Set(furthest)];
}
