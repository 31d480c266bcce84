// Quick reasons that a part fits nowhere in the container. Every test leans towards "it might fit": the part is
// measured on points of its true boundary, and the container is taken a little too large.

import { boxCentre, boxHeight, boxWidth } from '../geometry/box.ts';
import { offsetRings } from '../geometry/clip.ts';
import { toRadians } from '../geometry/matrix.ts';
import { convexHull, ringArea, ringsArea } from '../geometry/rings.ts';
import type { Radians, Ring } from '../geometry/types.ts';
import { quote } from '../problem/fields.ts';
import { INSIDE, type Shape } from '../shape/types.ts';
import { anglesOn } from './grain.ts';
import type { Job } from './job.ts';
import type { Part } from './parts.ts';
import { kindsOf, type SheetKind, takes } from './sheets.ts';

/** Of a shape's diameter. */
const OUTLINE_TOLERANCE = 1e-3;
/** The share by which a computed area may be wrong. */
export const AREA_SLACK = 2e-3;
/** The container is measured across this many of its hull's longest sides, and across both axes. */
const MEASURED_SIDES = 16;
/** A part that misses by less than this much of a turn can hide is left to the search. */
const FINEST_TURN: Radians = 1e-4;
const THICKNESS_BISECTIONS = 8;

/** The room between two parallel lines that hold the container. `direction` is their normal's. */
interface Slab {
  readonly direction: Radians;
  readonly room: number;
}

const toleranceOf = (shape: Shape) => shape.diameter * OUTLINE_TOLERANCE;
const outlineOf = (shape: Shape) => shape.outline(toleranceOf(shape));
const hullOf = (shape: Shape) => convexHull(outlineOf(shape).flat());
const rounded = (length: number) => Number(length.toPrecision(4));

function widthAlong(hull: Ring, direction: Radians): number {
  const [cos, sin] = [Math.cos(direction), Math.sin(direction)];
  let [low, high] = [Infinity, -Infinity];
  for (const [x, y] of hull) {
    low = Math.min(low, x * cos + y * sin);
    high = Math.max(high, x * cos + y * sin);
  }
  return high - low;
}

function slabsOf({ shape: container, rollHeight }: SheetKind): Slab[] {
  if (rollHeight !== undefined) return [{ direction: Math.PI / 2, room: rollHeight }];
  const hull = hullOf(container);
  const slack = container.polygonal ? 0 : 2 * toleranceOf(container);
  const acrossSides = hull
    .map(([x, y], i) => [hull[(i + 1) % hull.length][0] - x, hull[(i + 1) % hull.length][1] - y])
    .sort((a, b) => Math.hypot(...b) - Math.hypot(...a))
    .slice(0, MEASURED_SIDES)
    .map(([dx, dy]) => Math.atan2(dx, -dy))
    .map((direction) => ({ direction, room: widthAlong(hull, direction) + slack }));
  const { bounds } = container;
  return [
    { direction: 0, room: boxWidth(bounds) },
    { direction: Math.PI / 2, room: boxHeight(bounds) },
    ...acrossSides,
  ];
}

/** Whether some allowed pose is narrow enough for every slab, with `clearance` to spare. */
function passesSlabs(part: Part, { grain }: SheetKind, slabs: readonly Slab[], clearance: number): boolean {
  const { shape, sides, tilt } = part;
  const hull = hullOf(shape);
  return sides.some((mirrored) => {
    const flip = mirrored ? -1 : 1;
    const rotation = anglesOn(part, grain, mirrored);
    const excess = (angle: number) =>
      clearance + Math.max(...slabs.map(({ direction, room }) => widthAlong(hull, flip * (direction - angle)) - room));
    // Turning by `reach` changes no width by more than the diameter times that.
    const passesNear = (angle: number, reach: number): boolean => {
      const over = excess(angle);
      if (over > 2 * shape.enclosure.radius * reach) return false;
      if (over <= 0 || reach < FINEST_TURN) return true;
      return passesNear(angle - reach / 2, reach / 2) || passesNear(angle + reach / 2, reach / 2);
    };
    if (rotation === 'free') return passesNear(Math.PI / 2, Math.PI / 2);
    return rotation.some((degrees) =>
      tilt > 0 ? passesNear(toRadians(degrees), toRadians(tilt)) : excess(toRadians(degrees)) <= 0,
    );
  });
}

/** What is left of a shape `depth` from its edge: too much of it if `lean` is 1, too little if it is -1. */
function coreOf(shape: Shape, depth: number, lean: 1 | -1): Ring[] {
  const tolerance = toleranceOf(shape);
  return offsetRings(outlineOf(shape), 2 * lean * tolerance - depth, tolerance / 2);
}

/** No disc of a larger radius fits in the shape. */
function thickestRadius(shape: Shape): number {
  let [low, high] = [0, shape.enclosure.radius];
  for (let i = 0; i < THICKNESS_BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (coreOf(shape, middle, 1).length > 0) low = middle;
    else high = middle;
  }
  return high;
}

function fitsInTheMiddle({ sheet: { shape: container }, margin }: Job, { shape }: Part): boolean {
  const [x, y] = boxCentre(container.bounds);
  const reach = shape.enclosure.radius + margin;
  return container.classify(x - reach, y - reach, x + reach, y + reach) === INSIDE;
}

function lazily<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** Tells why a part fits nowhere on the job's sheet, or nothing if it might. */
function misfitOn(job: Job): (part: Part) => string | undefined {
  const { margin, tolerance } = job;
  const { shape: container, rollHeight } = job.sheet;
  const clearance = 2 * (margin - tolerance);
  const within = margin > 0 ? ` within the margin of ${rounded(margin)}` : '';
  const slabs = lazily(() => slabsOf(job.sheet));
  const core = lazily(() => ringsArea(coreOf(container, margin, 1)));
  // The slabs already bound the thickness of a convex container.
  const thickest = lazily(() =>
    container.area > 0.99 * ringArea(hullOf(container)) ? Infinity : thickestRadius(container),
  );

  const tooWide = (part: Part) => {
    if (passesSlabs(part, job.sheet, slabs(), clearance)) return undefined;
    const room = rollHeight === undefined ? 'container' : `strip's height of ${rounded(rollHeight)}`;
    const size = `${rounded(boxWidth(part.shape.bounds))} × ${rounded(boxHeight(part.shape.bounds))}`;
    const turnable =
      part.rotation !== 'free' && passesSlabs({ ...part, rotation: 'free' }, job.sheet, slabs(), clearance);
    const angles = turnable ? 'at the allowed angles; another angle might fit' : 'at any angle';
    return `It is ${size}, too large for the ${room}${within} ${angles}.`;
  };
  const tooBulky = ({ shape }: Part) => {
    const across = 2 * container.enclosure.radius;
    if (shape.diameter + clearance > across)
      return `It is ${rounded(shape.diameter)} long, too long for the container${within}.`;
    const usable = margin > 0 ? Math.min(container.area, core()) : container.area;
    if (shape.area > usable * (1 + AREA_SLACK)) return `Its area exceeds the container's${within}.`;
    const depth = thickest() - margin + tolerance;
    const tooThick = depth < shape.enclosure.radius && coreOf(shape, depth, -1).length > 0;
    return tooThick ? `It is thicker than the widest spot of the container${within}.` : undefined;
  };

  return (part) => {
    if (job.goal.resizes === 'scale' || part.count === 0 || fitsInTheMiddle(job, part)) return undefined;
    return tooWide(part) ?? (rollHeight === undefined ? tooBulky(part) : undefined);
  };
}

/** For each part, why it fits nowhere, or undefined if it might fit. */
export function unplaceableReasons(job: Job): (string | undefined)[] {
  const kinds = kindsOf(job)
    .toSorted((a, b) => b.shape.area - a.shape.area)
    .map((sheet) => ({ sheet, misfit: misfitOn({ ...job, sheet }) }));
  return job.parts.map((part) => {
    const own = kinds.filter(({ sheet }) => takes(job, sheet, part));
    if (own.length === 0 || own.some(({ misfit }) => !misfit(part))) return undefined;
    const [{ sheet, misfit }] = own;
    return job.rack
      ? `No sheet of the rack holds it. On the largest, ${quote(sheet.name)}: ${misfit(part)}`
      : misfit(part);
  });
}
