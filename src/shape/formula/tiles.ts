import { boxCorners, boxDiagonal, boxHeight, boxWidth, growBox, splitBox } from '../../geometry/box.ts';
import { withLength } from '../../geometry/points.ts';
import { convexHull } from '../../geometry/rings.ts';
import type { Box, Ring } from '../../geometry/types.ts';
import { ROUGH_SHARE } from '../assemble.ts';
import { polygonRing, projectPolygons } from '../convex.ts';
import { type Logic, POSITIVE, ZERO } from './logic.ts';
import type { Atom, Cases, FormulaPartition } from './partition.ts';
import { isSmoothIn, traceSmooth } from './smooth.ts';

/** Off centre, so that cell edges seldom run along a shape's own edges and axes. */
const SPLIT_AT = 0.4871;
const RIM = 1 / 97;
/** Shares of the tolerance: the smallest cell, the widest band of doubt, and the gap allowed to a smooth curve. */
const SMALLEST_CELL = 1 / 4;
const WIDEST_BAND = 1 / 4;
const SMOOTH_GAP = 1 / 2;
const MAX_WORK = 40_000_000;
const MAX_CELLS = 150_000;
/** Cusps need ever more cells. After this many, what is still in doubt is only traced roughly, erring large. */
const PATIENT_CELLS = 20_000;

/** The shape, cell by cell. */
interface Tiles {
  readonly pieces: Ring[];
  /** Straight lines cut some cell into several pieces, which meet along slanted edges. */
  seamed: boolean;
  /** The area between the pieces' chords and the curves that they stand for. */
  missedArea: number;
}

/** Whether every atom is nearly linear, and one's zeros part the inside from the outside but for a narrow band. */
function isStraight({ atoms, inside, outside }: Cases, band: number): boolean {
  const isNarrow = (atom: Atom) =>
    atom.linear &&
    (atom.monotoneX || atom.monotoneY) &&
    atom.high - atom.low <= band * Math.hypot(atom.slopeX, atom.slopeY);
  const separates = ({ slopeX, slopeY }: Atom) => {
    const [alongX, alongY] = withLength([slopeX, slopeY], 1);
    const [a, b] = [inside, outside].map((polygons) => projectPolygons(polygons, alongX, alongY));
    const shared = Math.min(a[1] - b[0], b[1] - a[0]);
    return shared <= band && 4 * shared <= Math.max(a[1] - b[0], b[1] - a[0]);
  };
  return atoms.every(isNarrow) && atoms.some(separates);
}

/** Adds the cell's part of the shape, unless the cell must be split first. `doubt` is the tolerance where it is not smooth. */
function settle(tiles: Tiles, cell: Box, cases: Cases, tolerance: number, doubt: number): boolean {
  const { inside, outside, atoms, insideSigns, overflowed } = cases;
  if (inside.length === 0) return true;
  if (outside.length === 0) {
    tiles.pieces.push(boxCorners(cell));
  } else if (!overflowed && atoms.every(({ affine }) => affine)) {
    tiles.pieces.push(...inside.map(polygonRing));
    tiles.seamed ||= inside.length > 1;
  } else if (atoms.length === 1 && !(insideSigns & ZERO) && isSmoothIn(atoms[0], cell)) {
    const { ring, missedArea } = traceSmooth(atoms[0], insideSigns === POSITIVE ? 1 : -1, cell, SMOOTH_GAP * tolerance);
    tiles.pieces.push(ring);
    tiles.missedArea += missedArea;
  } else if (boxDiagonal(cell) <= SMALLEST_CELL * doubt || isStraight(cases, WIDEST_BAND * doubt)) {
    tiles.pieces.push(inside.length === 1 ? polygonRing(inside[0]) : convexHull(inside.flatMap(polygonRing)));
  } else {
    return false;
  }
  return true;
}

/** Polygons whose union is the shape, to within the tolerance; undefined if they take too much effort. */
export function tile(partition: FormulaPartition, bounds: Box, tolerance: number): Tiles | undefined {
  const tiles: Tiles = { pieces: [], seamed: false, missedArea: 0 };
  const workLimit = partition.work + MAX_WORK;
  const rough = Math.max(tolerance, ROUGH_SHARE * boxDiagonal(bounds));
  const root = growBox(bounds, RIM * Math.min(boxWidth(bounds), boxHeight(bounds)));
  const open: { cell: Box; logic?: Logic }[] = [{ cell: root }];
  for (let visited = 0; visited < open.length; visited++) {
    if (visited > MAX_CELLS || partition.work > workLimit) return undefined;
    const { cell, logic } = open[visited];
    if (settle(tiles, cell, partition.cases(cell, logic), tolerance, visited > PATIENT_CELLS ? rough : tolerance))
      continue;
    // Cells keep the shape's own proportions, in which a thin ellipse is as simple as a disc.
    const halves = splitBox(cell, boxWidth(cell) * boxHeight(root) >= boxHeight(cell) * boxWidth(root), SPLIT_AT);
    const rest = partition.remainder(logic);
    open.push({ cell: halves[0], logic: rest }, { cell: halves[1], logic: rest });
  }
  return tiles;
}
