import { compose, determinant, invert, poseMatrix, toDegrees } from '../../geometry/matrix.ts';
import type { Pose } from '../../geometry/types.ts';
import type { Placement } from '../../problem/types.ts';
import { useStudio } from '../state/store.ts';
import { FIRST_SPEED, useOverlap } from './state.ts';

/** The pose of `moving` once both are moved so that `fixed` lies as it is defined. */
export function relativePose(fixed: Pose, moving: Pose): Pose {
  const matrix = compose(invert(poseMatrix(fixed)), poseMatrix(moving));
  const [, , c, d, x, y] = matrix;
  return { x, y, angle: toDegrees(Math.atan2(-c, d)), mirrored: determinant(matrix) < 0 };
}

/** Opens the Overlap view on a copy and another, or the container, as they lie to each other in a layout. */
export function showInOverlap(fixed: Placement | 'container', moving: Placement, epsilon?: number): void {
  // The selection comes first, since the view follows it.
  useStudio.setState({ selection: moving.item, view: 'overlap' });
  const { partIds } = useStudio.getState();
  const [reference, relative] =
    fixed === 'container' ? [fixed, moving] : [partIds[fixed.item], relativePose(fixed, moving)];
  useOverlap.setState(({ speed }) => ({
    choice: { reference, moving: partIds[moving.item], relative, epsilon },
    poseToTake: relative,
    playing: true,
    speed: Math.max(speed, FIRST_SPEED),
    solid: false,
  }));
}
