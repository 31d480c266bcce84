import type { Piece } from '../../overlap/contact/piece.ts';
import type { Steps } from '../context.ts';
import { Relaxer } from '../relaxation/relaxer.ts';
import type { Snapshot } from '../relaxation/scene.ts';
import type { Explorer } from './explorer.ts';

/**
 * Relaxes only the pieces around those that have jumped since `before`, and tells whether the energy then rose by less
 * than `allowed`. Most jumps fail, and in a large scene this shows it at a fraction of the cost.
 */
export function* audition({ context, scene, tuning }: Explorer, before: Snapshot, allowed: number): Steps<boolean> {
  const { assembly } = scene;
  const { reach, mostShare, relaxation } = tuning.hopping.audition;
  const places = scene.placesChangedSince(before);
  const isNear = ({ x, y, body }: Piece) =>
    places.some(([u, v]) => (x - u) ** 2 + (y - v) ** 2 < (reach * assembly.meanRadius + body.radius) ** 2);
  const around = scene.loose.filter((piece) => isNear(piece) || (piece.twin && isNear(piece.twin)));
  if (around.length > mostShare * scene.loose.length) return true;

  const jumped = scene.snapshot();
  assembly.focusOn(around);
  scene.restore(before);
  const bar = assembly.measure() + allowed;
  scene.restore(jumped);
  const energy = yield* new Relaxer(context, scene, around).relax({ ...relaxation, bar });
  assembly.focusOn();
  return energy < bar;
}
