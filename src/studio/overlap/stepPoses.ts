import { boxCentre } from '../../geometry/box.ts';
import { TURN } from '../../geometry/matrix.ts';
import { footprint, type MovingPose, type PoseBox, type PoseLattice } from '../../paving/lattice.ts';
import type { Step } from '../../paving/paver.ts';

/** A box's first and last angle. In two dimensions both are `fixed`. */
export const angleRange = (
  { dimensions, layers }: PoseLattice,
  { a0, a1 }: PoseBox,
  fixed: number,
): [number, number] => (dimensions === 3 ? [(a0 * TURN) / layers, (a1 * TURN) / layers] : [fixed, fixed]);

function middlePose(lattice: PoseLattice, box: PoseBox, fixed: number): MovingPose {
  const [x, y] = boxCentre(footprint(lattice, box));
  const [from, to] = angleRange(lattice, box, fixed);
  return { x, y, angle: (from + to) / 2 };
}

/** The pose that stands for a step: the one that was inflated, or else the middle of its box. */
export function stepPose(lattice: PoseLattice, step: Step, fixed: number): MovingPose {
  if (step.kind !== 'inflation') return middlePose(lattice, step.box, fixed);
  const { column, row, layer } = step.witness;
  return middlePose(lattice, { x0: column, y0: row, a0: layer, x1: column + 1, y1: row + 1, a1: layer + 1 }, fixed);
}
