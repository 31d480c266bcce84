import { boxCentre, boxHeight, boxWidth } from '../../geometry/box.ts';
import { poseMatrix, toDegrees, toRadians, transformPoint } from '../../geometry/matrix.ts';
import { dot, plus } from '../../geometry/points.ts';
import type { Box, Degrees, Point } from '../../geometry/types.ts';
import type { Part } from '../../job/parts.ts';
import { type Random, randomChoice, randomIndex } from '../../optimize/random.ts';
import { SKETCH } from '../../overlap/contact/surface.ts';
import type { SearchContext, Steps } from '../context.ts';
import { ROUGH } from '../polish/tuning.ts';
import { Cell, signedCellArea } from './cell.ts';

/** How far the second copy may lie from the first, in cells, and still have all its neighbours watched. */
const FARTHEST_OFFSET = 1.2;
const MOST_CELLS_EACH_WAY = 150;

/** A periodic packing: two copies, at the origin and at `offset`, repeated `along` and `across`. */
export interface PeriodicPattern {
  readonly part: Part;
  readonly along: Point;
  readonly across: Point;
  readonly offset: Point;
  readonly angles: readonly Degrees[];
  readonly mirrored: readonly boolean[];
  readonly cellArea: number;
}

type LoosePattern = Omit<PeriodicPattern, 'cellArea'>;

/** How a pattern lies in a container: turned, and shifted by shares of its cell's sides. */
export interface Cut {
  readonly turn: Degrees;
  readonly shift: Point;
}

/** Where a copy's centre lies. */
export interface Site {
  readonly x: number;
  readonly y: number;
  readonly angle: Degrees;
  readonly mirrored: boolean;
}

/** The same, as copy 0 or 1 of the cell that lies `i` steps along and `j` across. */
export interface CellSite extends Site {
  readonly i: number;
  readonly j: number;
  readonly copy: number;
}

/** `vector` less the whole multiple of `side` that leaves it shortest. */
const shortened = (vector: Point, side: Point) => plus(vector, side, -Math.round(dot(vector, side) / dot(side, side)));

/** The same packing with the shortest sides and offset, by Gauss's reduction, so that the bonds reach all neighbours. */
function reduced(pattern: PeriodicPattern): PeriodicPattern {
  let { along, across, offset } = pattern;
  do [along, across] = [shortened(across, along), along];
  while (dot(along, along) < dot(across, across));
  for (const side of [along, across]) offset = shortened(offset, side);
  return { ...pattern, along, across, offset };
}

export const numbersOf = ({ along, across, offset, angles }: LoosePattern, { radius }: Cell): number[] => [
  ...along,
  ...across,
  ...offset,
  ...angles.map((angle) => toRadians(angle) * radius),
];

/** What a cell's numbers stand for, unless it has jammed. `angles` hold if it does not turn. */
export function patternOf(
  cell: Cell,
  numbers: readonly number[],
  angles: readonly Degrees[],
): PeriodicPattern | undefined {
  const { part, mirrored, radius } = cell;
  const [a, b, c, d, x, y, ...arcs] = numbers;
  const cellArea = Math.abs(signedCellArea(numbers));
  const offsetInCells = Math.max(Math.abs(x * d - y * c), Math.abs(a * y - b * x)) / cellArea;
  // A cell that is too small has collapsed onto copies that no bond watches.
  if (
    cell.depth > cell.tuning.depth.pressed * radius ||
    cellArea < 1.9 * part.shape.area ||
    offsetInCells > FARTHEST_OFFSET
  )
    return undefined;
  const turned = cell.turnsFreely ? arcs.slice(0, 2).map((arc) => toDegrees(arc / radius)) : angles;
  return { part, along: [a, b], across: [c, d], offset: [x, y], angles: turned, mirrored, cellArea };
}

const squeezed = (start: LoosePattern, cell: Cell, pressures: readonly number[]): PeriodicPattern | undefined =>
  patternOf(cell, cell.squeeze(numbersOf(start, cell), pressures), start.angles);

/** The second copy is the first one's half turn or, if it is mirrored, its image in either side of the cell. */
function loosePattern({ part, mirrored, radius }: Cell, spacing: number, random: Random): LoosePattern {
  const { rotation } = part;
  const pitch = 2 * radius + spacing;
  const first = rotation === 'free' ? 360 * random() : randomChoice(random, rotation);
  const image = mirrored[0] === mirrored[1] ? first + 180 : randomChoice(random, [0, 180]) - first;
  const angles = [first, rotation === 'free' ? image : randomChoice(random, rotation)];
  const aside = () => (random() - 0.5) * pitch;
  return { part, along: [pitch, 0], across: [aside(), 2 * pitch], offset: [aside(), pitch], angles, mirrored };
}

function stirred(pattern: PeriodicPattern, loosening: number, random: Random): PeriodicPattern {
  const [along, across] = [pattern.along, pattern.across].map(([x, y]): Point => [loosening * x, loosening * y]);
  const [u, v, shear] = [random() - 0.5, random() - 0.5, (random() - 0.5) * randomIndex(random, 2)];
  const offset: Point = [u * along[0] + v * across[0], u * along[1] + v * across[1]];
  return { ...pattern, along, across: [across[0] + shear * along[0], across[1] + shear * along[1]], offset };
}

/** A cell with both copies on one side and, if the part may be mirrored, one with a copy on each. */
export const cellsOf = ({ job, tuning }: SearchContext, part: Part): Cell[] =>
  part.sides.map((side) => new Cell(part, [part.sides[0], side], job.spacing, SKETCH, tuning.periodic));

/** Which of `cellsOf` a pattern has. */
export const cellIndex = ({ mirrored }: LoosePattern): number => Number(mirrored[0] !== mirrored[1]);

/** Up to `trials` periodic packings of a part, densest first. Their copies may overlap slightly. */
export function* growPatterns(context: SearchContext, part: Part, trials: number): Steps<PeriodicPattern[]> {
  const { job, random, tuning } = context;
  const cells = cellsOf(context, part);
  const { fresh, freshShare, loosening } = tuning.periodic.trials;
  const grown: PeriodicPattern[] = [];
  for (let trial = 0; trial < trials * cells.length; trial++) {
    const isFresh = grown.length < fresh * cells.length || random() < freshShare;
    const start = isFresh
      ? loosePattern(cells[trial % cells.length], job.spacing, random)
      : stirred(grown[0], loosening, random);
    const pattern = squeezed(start, cells[cellIndex(start)], tuning.periodic.pressures.rough);
    if (pattern) grown.push(reduced(pattern));
    grown.sort((a, b) => a.cellArea - b.cellArea);
    yield;
  }
  return grown;
}

/** The first of the patterns that can be rid of its overlap on outlines, without it. */
export function* hardenPattern(
  { job, tuning }: SearchContext,
  patterns: readonly PeriodicPattern[],
): Steps<PeriodicPattern | undefined> {
  for (const pattern of patterns) {
    const cell = new Cell(pattern.part, pattern.mirrored, job.spacing, ROUGH, tuning.periodic);
    const hardened = squeezed(pattern, cell, cell.tuning.pressures.final);
    if (hardened && cell.depth < cell.tuning.depth.hard * cell.radius) return hardened;
    yield;
  }
  return undefined;
}

/** Mostly with rows along an axis, as a sheet's edges run. Listed angles allow only the turns that keep them listed. */
function randomTurn(
  { part: { rotation, shape }, along, across, offset, angles }: PeriodicPattern,
  random: Random,
): number {
  if (rotation !== 'free' && !shape.round) {
    const turns = rotation.map((angle) => angle - angles[0]);
    return randomChoice(
      random,
      turns.filter((turn) => rotation.some((angle) => (angle - angles[1] - turn) % 360 === 0)),
    );
  }
  const [i, j, k] = [randomIndex(random, 3) - 1, randomIndex(random, 3) - 1, randomIndex(random, 2)];
  const [x, y] = [0, 1].map((axis) => i * along[axis] + j * across[axis] + k * offset[axis]);
  return random() < 0.3 ? 360 * random() : randomChoice(random, [0, 90]) - toDegrees(Math.atan2(y, x));
}

export const randomCut = (pattern: PeriodicPattern, random: Random): Cut => ({
  turn: randomTurn(pattern, random) || 0,
  shift: [random(), random()],
});

export function turnedPattern(pattern: PeriodicPattern, turn: Degrees): PeriodicPattern {
  const turning = poseMatrix({ x: 0, y: 0, angle: turn, mirrored: false });
  const [along, across, offset] = [pattern.along, pattern.across, pattern.offset].map((vector) =>
    transformPoint(turning, vector),
  );
  const angles = pattern.angles.map((angle) => (pattern.part.shape.round ? angle : angle + turn));
  return { ...pattern, along, across, offset, angles };
}

/** The sites within a box. The cells are counted from its centre. */
export function sitesIn(box: Box, pattern: PeriodicPattern, { turn, shift }: Cut): CellSite[] {
  const { along, across, offset, angles, mirrored } = turnedPattern(pattern, turn);
  const [rows, columns] = [across, along].map(([x, y]) => {
    const cells = (Math.abs(y) * boxWidth(box) + Math.abs(x) * boxHeight(box)) / (2 * pattern.cellArea);
    return Math.min(MOST_CELLS_EACH_WAY, Math.ceil(cells + FARTHEST_OFFSET) + 1);
  });
  const [centreX, centreY] = boxCentre(box);
  const sites: CellSite[] = [];
  for (let i = shift[0] - rows; i <= rows; i++) {
    for (let j = shift[1] - columns; j <= columns; j++) {
      for (let copy = 0; copy < 2; copy++) {
        const x = centreX + i * along[0] + j * across[0] + copy * offset[0];
        const y = centreY + i * along[1] + j * across[1] + copy * offset[1];
        if (x > box.minX && x < box.maxX && y > box.minY && y < box.maxY)
          sites.push({ x, y, angle: angles[copy], mirrored: mirrored[copy], i, j, copy });
      }
    }
  }
  return sites;
}
