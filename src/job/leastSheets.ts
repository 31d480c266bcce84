// A lower bound on the sheets that a job needs. Every estimate leans towards "it might fit".

import { boxHeight, boxWidth } from '../geometry/box.ts';
import { degreesApart } from '../geometry/matrix.ts';
import { ringsBox } from '../geometry/rings.ts';
import type { Degrees } from '../geometry/types.ts';
import { isDisc } from './demand.ts';
import { anglesOn } from './grain.ts';
import type { Job } from './job.ts';
import type { Part } from './parts.ts';
import { innerBox, isUprightRectangle, kindsOf, type SheetKind, takes } from './sheets.ts';
import { AREA_SLACK } from './unplaceable.ts';

/** Polygons' areas are exact, but parts may overlap by the tolerance. */
const POLYGON_SLACK = 1e-4;
/** Only the largest kinds of part are compared pair by pair. */
const MOST_COMPARED = 300;

type Size = readonly [width: number, height: number];

/** Parts grown by half the spacing do not overlap, and lie in the sheet grown by that less the margin. */
function grownArea({ spacing }: Job, { shape }: Part): number {
  // By the Brunn-Minkowski inequality.
  const least = (Math.sqrt(shape.area) + (Math.sqrt(Math.PI) * spacing) / 2) ** 2;
  const around = isUprightRectangle(shape) ? (boxWidth(shape.bounds) + boxHeight(shape.bounds)) * (1 - AREA_SLACK) : 0;
  return Math.max(least, shape.area + around * spacing);
}

function roomOf(job: Job, sheet: SheetKind): Size {
  const box = innerBox({ ...job, sheet }, 1);
  return [boxWidth(box) + job.spacing, boxHeight(box) + job.spacing];
}

/** The share of a sheet that a part takes at least. */
function shareOf(job: Job, part: Part, kind: SheetKind): number {
  const [width, height] = roomOf(job, kind);
  if (width <= 0 || height <= 0) return Infinity;
  const slack = part.shape.polygonal && kind.shape.polygonal ? POLYGON_SLACK : AREA_SLACK;
  const share = kind.isRectangle ? grownArea(job, part) / (width * height) : part.shape.area / kind.shape.area;
  return share * (1 - slack);
}

/** The sizes, with the spacing, of a rectangle that can only lie square-on. */
function uprightSizes(job: Job, part: Part, kind: SheetKind): Size[] | undefined {
  if (part.tilt > 0 || !isUprightRectangle(part.shape)) return undefined;
  const angles = part.sides.flatMap<Degrees | 'free'>((mirrored) => anglesOn(part, kind.grain, mirrored));
  const { minX, minY, maxX, maxY } = ringsBox(part.shape.outline(part.shape.diameter));
  const [width, height] = [maxX - minX + job.spacing, maxY - minY + job.spacing];
  if (!angles.every((angle) => angle !== 'free' && angle % 90 === 0)) return undefined;
  return angles.map((angle) => (degreesApart(Number(angle), 0) === 90 ? [height, width] : [width, height]));
}

/** Whether two parts are proved too large for one sheet together. */
function cannotShare(job: Job, kind: SheetKind, a: Part, b: Part): boolean {
  if (!takes(job, kind, a) || !takes(job, kind, b) || shareOf(job, a, kind) + shareOf(job, b, kind) > 1) return true;
  const [width, height] = roomOf(job, kind).map((side) => side + 8 * job.tolerance);
  if (isDisc(a) && isDisc(b)) {
    const apart = (a.shape.round?.radius ?? 0) + (b.shape.round?.radius ?? 0) + job.spacing;
    return Math.hypot(Math.max(0, width - apart), Math.max(0, height - apart)) < apart - 8 * job.tolerance;
  }
  const [first, second] = [a, b].map((part) =>
    uprightSizes(job, part, kind)?.filter(([w, h]) => w <= width && h <= height),
  );
  if (!first || !second) return false;
  return first.every(([w, h]) => second.every((other) => w + other[0] > width && h + other[1] > height));
}

/** Copies of which no two can share a sheet of any kind. */
function loners(job: Job, parts: readonly Part[]): number {
  const kinds = kindsOf(job);
  const clash = (a: Part, b: Part) => kinds.every((kind) => cannotShare(job, kind, a, b));
  const chosen: Part[] = [];
  let copies = 0;
  for (const part of parts.toSorted((a, b) => b.shape.area - a.shape.area).slice(0, MOST_COMPARED)) {
    if (!chosen.every((other) => clash(part, other))) continue;
    chosen.push(part);
    copies += clash(part, part) ? part.count : 1;
  }
  return copies;
}

function byArea(job: Job, parts: readonly Part[]): number {
  const kindsFor = new Map<string | undefined, SheetKind[]>();
  let [sheets, byOnePart] = [0, 0];
  for (const part of parts) {
    const kinds = kindsFor.get(part.material) ?? kindsOf(job).filter((kind) => takes(job, kind, part));
    kindsFor.set(part.material, kinds);
    const share = kinds.reduce((least, kind) => Math.min(least, shareOf(job, part, kind)), 1);
    sheets += part.count * share;
    byOnePart = Math.max(byOnePart, Math.ceil(part.count / Math.floor(1 / share)));
  }
  return Math.max(Math.ceil(sheets), byOnePart);
}

/** No layout of these parts has fewer sheets. Materials never share one, so their bounds add up. */
export function leastSheets(job: Job, parts: readonly Part[]): number {
  const boundOf = (some: readonly Part[]) => Math.max(byArea(job, some), loners(job, some));
  const materials = job.rack ? [...new Set(parts.flatMap(({ material }) => material ?? []))] : [];
  const apart = materials.reduce((sum, one) => sum + boundOf(parts.filter(({ material }) => material === one)), 0);
  return Math.max(boundOf(parts), apart);
}
