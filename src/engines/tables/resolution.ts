import { boxDiagonal, boxHeight, boxWidth } from '../../geometry/box.ts';
import type { Degrees } from '../../geometry/types.ts';
import { turnsFreely, wantedParts } from '../../job/demand.ts';
import type { Job } from '../../job/job.ts';
import type { Part } from '../../job/parts.ts';
import { OVERVIEW_ZOOM, ROW_PADDING } from '../../overlap/noFit/encoding.ts';
import { alignedCell, typicalSize } from '../grid/cells.ts';
import { type Turn, turnsOf } from '../grid/turns.ts';
import { wallBox } from '../grid/zones.ts';
import type { TablesTuning } from './tuning.ts';

type Limits = TablesTuning['resolution'];

/** How fine a lattice, and how many angles, the time and memory allow. */
export interface Resolution {
  readonly cell: number;
  /** All corners lie on the lattice. */
  readonly aligned: boolean;
  /** Of the outlines, in the problem's units. */
  readonly tolerance: number;
  readonly turns: ReadonlyMap<Part, readonly Turn[]>;
  /** Enough for all tables, or the most that is allowed. */
  readonly tableBytes: number;
}

export interface Means {
  readonly budget: number;
  readonly threads: number;
  /** The largest scale at which the container will be used. */
  readonly scale: number;
}

/** The angle below a quarter turn that a turn shares its polygon with, and the quarters on top. */
export function splitQuarters(angle: Degrees): { rest: Degrees; quarter: number } {
  const quarters = Math.floor(angle / 90 + 1e-11);
  return { rest: Math.round((angle - 90 * quarters) * 1e9) / 1e9, quarter: quarters & 3 };
}

function costOfAllTables(job: Job, turns: Resolution['turns'], containerSide: number, tuning: Limits) {
  const quarters = new Set<number>();
  let polygons = 0;
  let sides = 0;
  let areas = 0;
  for (const [part, list] of turns) {
    const split = list.map(({ angle, mirrored }) => ({ ...splitQuarters(angle), mirrored }));
    const own = new Set(split.map(({ rest, mirrored }) => `${rest} ${mirrored}`)).size;
    for (const { quarter } of split) quarters.add(quarter);
    const [width, height] = [boxWidth, boxHeight].map((measure) => measure(part.shape.bounds) + job.spacing);
    // A slanted part has a larger box than the one it was drawn in.
    const slantedSide = Math.min(part.shape.diameter + job.spacing, (2 * (width + height)) / Math.PI);
    polygons += own;
    sides += (width + height) / 2 + (own - 1) * slantedSide;
    areas += width * height + (own - 1) * slantedSide ** 2;
  }
  const copies = quarters.has(1) || quarters.has(3) ? 2 : 1;
  const tables = ((polygons * (polygons + 1)) / 2) * quarters.size;
  const side = Math.sqrt(2 * (areas / polygons + (sides / polygons) ** 2));
  const squareOf = (side: number) => side * (side + ROW_PADDING);
  const bytesOf = (cells: number) => copies * (squareOf(cells + 6) + squareOf((cells + 6) / 2 ** OVERVIEW_ZOOM));
  return (cell: number) => {
    const walls = containerSide > 0 ? polygons * quarters.size * bytesOf((containerSide + side / 2) / cell) : 0;
    const bytes = tables * bytesOf(side / cell) + walls;
    return { bytes, seconds: tables * tuning.secondsPerTable + bytes * tuning.secondsPerByte };
  };
}

export const mostTableBytes = ({ threads }: Means, tuning: Limits): number =>
  Math.min(tuning.bytesPerThread, tuning.bytesInAll / threads);

export function resolutionFor(job: Job, means: Means, tuning: Limits): Resolution {
  const { budget, scale } = means;
  const parts = wantedParts(job);
  const typical = typicalSize(job) + job.spacing;
  const largest = parts.reduce((most, { shape }) => Math.max(most, shape.diameter + job.spacing + 2 * job.margin), 0);
  const box = wallBox(job, scale);
  const walls = box ? boxDiagonal(box) : 0;
  const smallestCell = (largest + Math.max(largest, walls)) / tuning.longestTable;
  const mostBytes = mostTableBytes(means, tuning);

  const optionFor = (steps: number) => {
    const turns = new Map(parts.map((part) => [part, turnsOf(job, part, steps)]));
    const costAt = costOfAllTables(job, turns, walls / Math.SQRT2, tuning);
    const isAffordable = (cells: number) => {
      const { bytes, seconds } = costAt(typical / cells);
      return bytes <= mostBytes && seconds <= tuning.bakingShare * budget;
    };
    let cells = tuning.finest;
    while (cells > tuning.coarsest && !isAffordable(cells)) cells--;
    return { turns, costAt, cells };
  };

  const [fewest, ...more] = tuning.stepsPerQuarter;
  let option = optionFor(fewest);
  for (const steps of parts.some(turnsFreely) ? more : []) {
    const richer = optionFor(steps);
    if (richer.cells < tuning.beforeMoreAngles) break;
    option = richer;
  }
  const wanted = Math.max(typical / option.cells, smallestCell);
  const aligned = alignedCell(job, wanted);
  const cell = aligned ?? wanted;
  const tableBytes = Math.min(mostBytes, 2 * option.costAt(cell).bytes);
  return {
    cell,
    tolerance: cell * tuning.outlineTolerance,
    aligned: aligned !== undefined,
    turns: option.turns,
    tableBytes,
  };
}
