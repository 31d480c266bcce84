import { poseMatrix, transformPoint } from '../../geometry/matrix.ts';
import type { Box, Point } from '../../geometry/types.ts';
import type { Job } from '../../job/job.ts';
import type { Part } from '../../job/parts.ts';
import { loosePlacements, pinnedIndices } from '../../job/pins.ts';
import { sized, sizeOf } from '../../job/sheets.ts';
import { Assembly } from '../../overlap/contact/assembly.ts';
import { bodyOf } from '../../overlap/contact/body.ts';
import { centreOf } from '../../overlap/contact/outlines.ts';
import type { Piece } from '../../overlap/contact/piece.ts';
import { type Detail, SKETCH } from '../../overlap/contact/surface.ts';
import { scaledWall, stripWall } from '../../overlap/contact/wall.ts';
import type { Layout, Placement } from '../../problem/types.ts';
import type { Frame, Steps } from '../context.ts';

const EDGES_PER_STEP = 500;
const AT_ORIGIN: Placement = { item: -1, x: 0, y: 0, angle: 0, mirrored: false, sheet: 0 };

/** The size, then x, y, angle and mirroring (0 or 1) of each piece. It fits every scene of the same placements. */
export type Snapshot = Float64Array;

/** The placements of one sheet as an assembly of pieces that can be moved, and back. */
export class Scene {
  readonly assembly: Assembly;
  /** The pieces that are parts, and those of them that are not pinned. */
  readonly placed: readonly Piece[];
  loose: readonly Piece[];
  private readonly placements: readonly Placement[];
  /** For each piece, the index of its placement. The keep-out zones come first, with -1, and then the pinned ones. */
  private readonly order: readonly number[];
  private readonly parts: readonly Part[];
  private readonly mirrored: boolean[];

  constructor(
    readonly job: Job,
    layout: Layout,
    readonly detail: Detail,
  ) {
    const atPins = pinnedIndices(job.parts, layout.placements);
    const { sheet, spacing, margin } = job;
    const zones = sheet.keepOut.map((shape): Part => ({ ...job.parts[0], shape }));
    const fixed = zones.length + atPins.size;
    this.order = [...zones.map(() => -1), ...new Set([...atPins, ...layout.placements.keys()])];
    this.placements = this.order.map((index) => layout.placements[index] ?? AT_ORIGIN);
    this.parts = this.placements.map(({ item }, i) => zones[i] ?? job.parts[item]);
    this.mirrored = this.placements.map(({ mirrored }) => mirrored);
    const size = sizeOf(job, layout);
    const shapes = this.parts.map(({ shape }) => shape);
    const meanDiameter =
      shapes.slice(zones.length).reduce((sum, { diameter }) => sum + diameter, 0) / layout.placements.length;
    const wall = sheet.rollHeight ? stripWall(sheet.rollHeight) : scaledWall(sheet.shape, detail, size, meanDiameter);
    wall.resize(size);
    const bodies = shapes.map((shape, i) => bodyOf(shape, this.mirrored[i], detail));
    this.assembly = new Assembly(bodies, wall, { spacing, margin, extra: 0, caution: 0 }, fixed, zones.length);
    this.placed = this.assembly.pieces.slice(zones.length);
    this.loose = this.assembly.pieces.slice(fixed);
    for (const piece of this.assembly.pieces) this.place(piece, this.placements[piece.index]);
  }

  /** Like the constructor, but yields while the shapes are being outlined. */
  static *prepare(job: Job, layout: Layout, detail: Detail): Steps<Scene> {
    const kinds = new Set(layout.placements.map(({ item, mirrored }) => 2 * item + Number(mirrored)));
    let edges = 0;
    for (const kind of kinds) {
      const body = bodyOf(job.parts[kind >> 1].shape, kind % 2 === 1, detail);
      edges += body.round ? 0 : body.filled.surface.edges.ends.length / 4;
      if (edges < (detail >= SKETCH ? 1 : EDGES_PER_STEP)) continue;
      edges = 0;
      yield;
    }
    return new Scene(job, layout, detail);
  }

  /** From here on the layout is its own half turn, and only every second piece is loose. They must come in like pairs. */
  pairUp(): void {
    this.loose = this.assembly.pairUp();
    for (const piece of this.loose) if (piece.twin) this.setMirrored(piece.twin, this.isMirrored(piece));
  }

  get size(): number {
    return this.assembly.wall.size;
  }

  /** The container's bounds in the assembly's frame. */
  get room(): Box {
    const { size } = this;
    const { shape, rollHeight } = this.job.sheet;
    if (rollHeight) return { minX: -size / 2, minY: 0, maxX: size / 2, maxY: rollHeight };
    const { minX, minY, maxX, maxY } = shape.bounds;
    const [x, y] = this.assembly.wall.drift;
    return { minX: (minX - x) * size, minY: (minY - y) * size, maxX: (maxX - x) * size, maxY: (maxY - y) * size };
  }

  partOf(piece: Piece): Part {
    return this.parts[piece.index];
  }

  turnsFreely(piece: Piece): boolean {
    return !piece.body.round && this.partOf(piece).rotation === 'free';
  }

  isMirrored(piece: Piece): boolean {
    return this.mirrored[piece.index];
  }

  setMirrored(piece: Piece, mirrored: boolean): void {
    if (mirrored === this.mirrored[piece.index]) return;
    this.mirrored[piece.index] = mirrored;
    this.assembly.setBody(piece, bodyOf(this.partOf(piece).shape, mirrored, this.detail));
    if (piece.twin) this.setMirrored(piece.twin, mirrored);
  }

  /** Loose pieces keep their place about the container's centre, pinned ones about the origin. */
  resize(size: number): void {
    const { wall, pieces, fixed } = this.assembly;
    const growth = size - wall.size;
    wall.resize(size);
    for (let i = 0; i < fixed; i++) {
      pieces[i].moveTo(pieces[i].x - growth * wall.drift[0], pieces[i].y - growth * wall.drift[1]);
    }
  }

  snapshot(): Snapshot {
    const snapshot = new Float64Array(1 + 4 * this.placements.length);
    snapshot[0] = this.size;
    for (const { index, x, y, angle } of this.loose) {
      snapshot[4 * index + 1] = x;
      snapshot[4 * index + 2] = y;
      snapshot[4 * index + 3] = angle;
      snapshot[4 * index + 4] = this.mirrored[index] ? 1 : 0;
    }
    return snapshot;
  }

  restore(snapshot: Snapshot): void {
    this.resize(snapshot[0]);
    for (const piece of this.loose) {
      const at = 4 * piece.index;
      piece.moveTo(snapshot[at + 1], snapshot[at + 2]);
      piece.turnTo(snapshot[at + 3]);
      this.setMirrored(piece, snapshot[at + 4] === 1);
    }
  }

  /** Where the pieces that have another pose than in the snapshot were then, and are now. */
  placesChangedSince(snapshot: Snapshot): Point[] {
    return this.loose.flatMap(({ index, x, y, angle }): Point[] => {
      const [wasX, wasY, wasAngle] = [snapshot[4 * index + 1], snapshot[4 * index + 2], snapshot[4 * index + 3]];
      return x === wasX && y === wasY && angle === wasAngle
        ? []
        : [
            [x, y],
            [wasX, wasY],
          ];
    });
  }

  /** Takes the size and the poses of another layout of the job. Returns the pieces for which it has none. */
  adopt(layout: Layout): Piece[] {
    const nextLoose = loosePlacements(this.job.parts, layout.placements);
    this.resize(sizeOf(this.job, layout));
    return this.loose.filter((piece) => {
      const placement = nextLoose(this.partOf(piece).item);
      if (piece.twin) nextLoose(this.partOf(piece).item);
      if (placement) this.place(piece, placement);
      return !placement;
    });
  }

  /** The placements in the order in which they were given, less that of the piece `without`. */
  layout(without?: Piece): Layout {
    const placements: Placement[] = new Array(this.placed.length);
    for (const piece of this.placed) placements[this.order[piece.index]] = this.placementOf(piece);
    if (without) placements.splice(this.order[without.index], 1);
    return sized(this.job, this.size, placements);
  }

  /** The layout with the overlaps of the last measurement, but for those no deeper than `ignored`. */
  frame(ignored: number): Frame {
    const { contacts, wall } = this.assembly;
    const touching = contacts.filter(({ energy, depth }) => energy > 0 && depth > ignored);
    const involved = new Set(touching.flatMap(({ a, b }) => (b === wall ? [a] : [a, b])));
    return {
      ...this.layout(),
      overlapping: this.placed.filter((piece) => involved.has(piece)).map(({ index }) => this.order[index]),
      overlap: touching.reduce((sum, { depth }) => sum + depth, 0),
    };
  }

  private place(piece: Piece, placement: Placement): void {
    const { size, drift } = this.assembly.wall;
    const [x, y] = transformPoint(poseMatrix(placement), centreOf(this.partOf(piece).shape));
    piece.moveTo(x - size * drift[0], y - size * drift[1]);
    piece.turnTo(placement.angle);
    this.setMirrored(piece, placement.mirrored);
  }

  placementOf(piece: Piece): Placement {
    const given = this.placements[piece.index];
    if (piece.index < this.assembly.fixed) return given;
    const { size, drift } = this.assembly.wall;
    const angle = this.turnsFreely(piece) ? piece.angle - 360 * Math.floor(piece.angle / 360) : piece.angle;
    const pose = { x: 0, y: 0, angle, mirrored: this.isMirrored(piece) };
    const [x, y] = transformPoint(poseMatrix(pose), centreOf(this.partOf(piece).shape));
    return { ...given, ...pose, x: piece.x + size * drift[0] - x, y: piece.y + size * drift[1] - y };
  }
}
