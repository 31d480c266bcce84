import { isComplete, isResizable } from '../../job/demand.ts';
import { sizeOf } from '../../job/sheets.ts';
import type { Layout } from '../../problem/types.ts';
import type { SearchContext, Steps } from '../context.ts';
import { Relaxer } from '../relaxation/relaxer.ts';
import { Scene } from '../relaxation/scene.ts';
import { relaxFreely } from './crossedTips.ts';
import { clear, separate } from './separate.ts';

/**
 * Closes the gaps of a layout that is valid or overlaps slightly, by shrinking the container where the objective allows
 * it; otherwise only removes the overlap. Offers each gain, and returns the best certified layout that it made. After
 * `squeezeUntil` it only removes the overlap.
 */
export function* polish(
  context: SearchContext,
  start: Layout,
  until: number,
  squeezeUntil = until,
): Steps<Layout | undefined> {
  const { job } = context;
  if (!isResizable(job) || !isComplete(job, start) || start.placements.length === 0)
    return yield* separate(context, start, until);
  const tuning = context.tuning.polish;
  let best: Layout | undefined;
  let layout = start;
  for (const { detail, pressures } of tuning.stages) {
    const scene = yield* Scene.prepare(job, layout, detail);
    scene.assembly.setGaps({ caution: 1 });
    const relaxer = new Relaxer(context, scene);
    for (const pressure of pressures) {
      const spent = context.spent();
      yield* relaxFreely(relaxer, {
        ...tuning.squeeze,
        pressure,
        until: spent + tuning.squeezeShare * (Math.min(squeezeUntil, 1) - spent),
      });
    }
    layout = scene.layout();
    const cleared = yield* clear(context, layout, { until, grows: true, detail });
    if (cleared && (!best || sizeOf(job, cleared) < sizeOf(job, best))) best = cleared;
    if (!best || context.spent() >= squeezeUntil) break;
  }
  return best;
}
