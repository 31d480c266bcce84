import * as clipper from 'clipper2-ts';
import { boxCentre, boxDiagonal } from './box.ts';
import { ringsBox } from './rings.ts';
import type { Ring } from './types.ts';
import { combineRings } from './untangle.ts';

export const intersectRings = (a: readonly Ring[], b: readonly Ring[]): Ring[] =>
  combineRings(a, b, (aroundA, aroundB) => aroundA !== 0 && aroundB !== 0);

export const subtractRings = (a: readonly Ring[], b: readonly Ring[]): Ring[] =>
  combineRings(a, b, (aroundA, aroundB) => aroundA !== 0 && aroundB === 0);

/** Clipper works on integers; results are rounded to about one part in this many of the rings' extent. */
const GRID_STEPS = 2 ** 26;

function gridFor(rings: readonly Ring[], growth: number) {
  const box = ringsBox(rings);
  // Powers of two keep round coordinates exact.
  const unit = 2 ** Math.ceil(Math.log2((boxDiagonal(box) + 2 * growth || 1) / GRID_STEPS));
  const [originX, originY] = boxCentre(box).map((centre) => Math.round(centre / unit));
  return {
    unit,
    // Clipper loses the order of its edges at a level spike that doubles back, so collinear points go first.
    snap: (operand: readonly Ring[]): clipper.Paths64 =>
      operand
        .map((ring) => ring.map(([x, y]) => ({ x: Math.round(x / unit) - originX, y: Math.round(y / unit) - originY })))
        .map((path) => clipper.trimCollinear(path, false))
        .filter((path) => path.length >= 3),
    restore: (paths: clipper.Paths64): Ring[] =>
      paths.map((path) => path.map(({ x, y }) => [(x + originX) * unit, (y + originY) * unit])),
  };
}

/**
 * Grows rings that do not cross by `distance`, or shrinks them if it is negative. Rounded corners fall short of it by
 * at most `tolerance`.
 */
export function offsetRings(rings: readonly Ring[], distance: number, tolerance: number): Ring[] {
  if (distance === 0 || rings.length === 0) return [...rings];
  const { snap, restore, unit } = gridFor(rings, Math.abs(distance));
  const { JoinType, EndType } = clipper;
  return restore(
    clipper.inflatePaths(snap(rings), distance / unit, JoinType.Round, EndType.Polygon, 2, tolerance / unit),
  );
}
