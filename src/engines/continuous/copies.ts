// Copies of one part that hook into each other. Gentle shakes do nothing for them: they need long jumps under a
// pressure so high that they can pass through each other's tips.

import { turnsFreely, wantedCopies, wantedParts } from '../../job/demand.ts';
import { Touch } from '../../overlap/contact/field.ts';
import { OutlineField } from '../../overlap/contact/outlineField.ts';
import { centredOutline } from '../../overlap/contact/outlines.ts';
import { SKETCH } from '../../overlap/contact/surface.ts';
import type { Shape } from '../../shape/types.ts';
import type { Assignment, SearchContext, Steps } from '../context.ts';
import { Scene } from '../relaxation/scene.ts';
import { sideContext } from '../sideContext.ts';
import { Explorer } from './explorer.ts';
import { continuousSearch } from './search.ts';
import { shrinkSearch } from './shrink.ts';
import { everyPart } from './starts.ts';

const forCopies = (context: SearchContext): SearchContext => ({
  ...context,
  tuning: { ...context.tuning, continuous: context.tuning.copies },
});

export const copiesSearch = (context: SearchContext, brief: Assignment): Steps =>
  continuousSearch(forCopies(context), brief);

/**
 * The same among layouts that are their own half turn, as many of the best known are: they have half as many poses to
 * find. It must not go on from other layouts, so it keeps its own best.
 */
export function* symmetricSearch(context: SearchContext, { finishBy }: Assignment): Steps {
  if (!canPairUp(context)) return;
  const side = sideContext(forCopies(context), context.job);
  const scene = yield* Scene.prepare(side.job, everyPart(side), SKETCH);
  scene.pairUp();
  let offered = side.best();
  for (const _ of shrinkSearch(new Explorer(side, scene, finishBy))) {
    const found = side.best();
    if (found && found !== offered) yield* context.offer(found);
    offered = found;
    yield;
  }
}

function isOwnHalfTurn(shape: Shape): boolean {
  const tolerance = SKETCH * shape.diameter;
  const { rings } = centredOutline({ shape }, tolerance / 4);
  const field = new OutlineField(rings);
  const touch = new Touch();
  return rings.flat().every(([x, y]) => {
    field.locate(Object.assign(touch, { x: -x, y: -y }));
    return Math.abs(touch.distance) < tolerance;
  });
}

const canPairUp = ({ job, tuning }: SearchContext): boolean =>
  wantedCopies(job) <= tuning.copies.mostSymmetric &&
  job.goal.resizes === 'scale' &&
  job.sheet.keepOut.length === 0 &&
  wantedParts(job).every((part) => part.count % 2 === 0 && part.pins.length === 0 && turnsFreely(part)) &&
  isOwnHalfTurn(job.sheet.shape);
