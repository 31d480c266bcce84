import { boxHeight, boxWidth } from '../../geometry/box.ts';
import { subtractRings } from '../../geometry/clip.ts';
import { compose, scaling, translation } from '../../geometry/matrix.ts';
import { simplifyRing, transformRings } from '../../geometry/rings.ts';
import type { Point } from '../../geometry/types.ts';
import { type Copy, everyCopy } from '../../job/demand.ts';
import type { Job } from '../../job/job.ts';
import { innerBox, scaleAt } from '../../job/sheets.ts';
import { Baker } from '../../overlap/noFit/baker.ts';
import { ROW_PADDING } from '../../overlap/noFit/encoding.ts';
import type { Kernels } from '../../overlap/noFit/kernelTypes.ts';
import { solidPolygon, surroundPolygon, type TurnedPolygon, turnPolygon } from '../../overlap/noFit/polygon.ts';
import { TableStore } from '../../overlap/noFit/tableStore.ts';
import { wallBox, zoneRings } from '../grid/zones.ts';
import { KernelLender } from './kernelLender.ts';
import { type MemoryMap, memoryMapFor } from './memory.ts';
import { buildOrientations, type Orientation, type Orientations } from './orientations.ts';
import { type Means, mostTableBytes, resolutionFor } from './resolution.ts';
import type { TablesTuning } from './tuning.ts';

export interface OrientedCopy extends Copy {
  /** A pinned copy has one. */
  readonly orientations: readonly Orientation[];
}

/** The container at one size, in cells from the lower left corner of its box less the margin. */
export interface Room {
  readonly origin: Point;
  readonly width: number;
  readonly lastSheetWidth: number;
  readonly height: number;
  /** The outline and the keep-out zones. A rectangle's has only the zones. */
  readonly walls?: TurnedPolygon;
}

/** A job on a square lattice: its copies, their orientations and the tables between them. The same on every thread. */
export class Lattice {
  readonly cell: number;
  readonly aligned: boolean;
  /** The tables of a container that is no rectangle have no memory for a larger scale. */
  readonly largestSize: number;
  readonly orientations: Orientations;
  readonly copies: readonly OrientedCopy[];
  readonly memory: MemoryMap;
  readonly kernels: Kernels;
  readonly tables: TableStore;
  private walls?: { readonly scale: number; readonly polygon?: TurnedPolygon };

  constructor(
    readonly job: Job,
    means: Means,
    readonly tuning: TablesTuning,
    private readonly lender = new KernelLender(),
  ) {
    const resolution = resolutionFor(job, means, tuning.resolution);
    this.cell = resolution.cell;
    this.aligned = resolution.aligned;
    this.orientations = buildOrientations(job, resolution);
    const { all, free, pinned, polygons } = this.orientations;
    this.copies = everyCopy(job).map(({ part, pin }) => ({
      part,
      pin,
      orientations: pin ? [pinned[part.item][part.pins.indexOf(pin)]] : free[part.item],
    }));

    const sideOf = ({ left, right, bottom, top }: TurnedPolygon) => Math.max(right - left, top - bottom);
    const largest = all.reduce((most, { body, guard }) => Math.max(most, sideOf(body), sideOf(guard)), 0);
    const walls = wallBox(job, means.scale);
    this.largestSize = walls && job.goal.resizes === 'scale' ? means.scale : Infinity;
    const wallSide = walls ? Math.ceil(Math.max(boxWidth(walls), boxHeight(walls)) / this.cell) + 4 : 0;
    const side = largest + Math.max(largest, wallSide) + 4;
    const fewTables = 8 * (side + ROW_PADDING) ** 2;
    this.memory = memoryMapFor(this.copies.length, all.length);
    const start = this.memory.tables;
    const blankBytes = start + Baker.scratchBytes(side) + ROW_PADDING;
    const bytes = blankBytes + Math.max(resolution.tableBytes, fewTables);
    this.kernels = lender.lend(this, { bytes, blankBytes, mostBytes: mostTableBytes(means, tuning.resolution) });
    const transposed = all.some(({ body }) => body.quarter % 2 === 1);
    this.tables = new TableStore(this.kernels, { polygons, side, transposed, start });
  }

  /** False once a later lattice has taken its memory over. */
  get isUsable(): boolean {
    return this.lender.isLentTo(this);
  }

  /** `size` is an arrangement's. */
  roomAt(size: number): Room {
    const { job, cell } = this;
    const scale = scaleAt(job, size);
    if (scale !== this.walls?.scale) this.tables.forgetContainer();
    const box = innerBox(job, scale);
    const width = (job.sheet.rollHeight ? size - 2 * job.margin : boxWidth(box)) / cell;
    const lastSheetWidth = job.goal.manySheets ? Math.min(width, size / cell) : width;
    return {
      origin: [box.minX, box.minY],
      width,
      lastSheetWidth,
      height: boxHeight(box) / cell,
      walls: this.wallsAt(scale),
    };
  }

  private wallsAt(scale: number): TurnedPolygon | undefined {
    if (scale === this.walls?.scale) return this.walls.polygon;
    const { job, cell } = this;
    this.walls = { scale };
    const { minX, minY } = innerBox(job, scale);
    const toCells = compose(scaling(1 / cell), translation(-minX, -minY));
    const zones = transformRings(zoneRings(job, scale, cell * this.tuning.resolution.outlineTolerance), toCells);
    if (job.sheet.isRectangle) {
      if (zones.length > 0) this.walls = { scale, polygon: turnPolygon(solidPolygon(0, zones), 0) };
      return this.walls.polygon;
    }
    // A power of two, so that nearby scales share one cached outline.
    const tolerance = 2 ** Math.floor(Math.log2((cell * this.tuning.resolution.outlineTolerance) / scale));
    const simple = job.sheet.shape.outline(tolerance).map((ring) => simplifyRing(ring, tolerance / 2));
    const outline = transformRings(simple, compose(toCells, scaling(scale)));
    const room = zones.length > 0 ? subtractRings(outline, zones) : outline;
    this.walls = { scale, polygon: turnPolygon(surroundPolygon(0, room.length > 0 ? room : outline), 0) };
    return this.walls.polygon;
  }
}
