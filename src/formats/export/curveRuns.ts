import { splitCurve } from '../../geometry/curves.ts';
import type { Curve } from '../../geometry/types.ts';

/** In radians: safely less than a half turn. */
const LONGEST_SWEEP = 3;

/** The curve in pieces that turn by less than a half. */
export function shortCurves(curve: Curve): Curve[] {
  return curve.kind === 'arc' && Math.abs(curve.sweep) > LONGEST_SWEEP
    ? splitCurve(curve, 0.5).flatMap(shortCurves)
    : [curve];
}

/** Neighbours of one kind, grouped. In a loop the last run continues into the first. */
export function runsOf<T>(list: readonly T[], loop: boolean, kindOf: (element: T) => unknown): T[][] {
  const runs: T[][] = [];
  for (const element of list) {
    const run = runs.at(-1);
    if (run && kindOf(run[0]) === kindOf(element)) run.push(element);
    else runs.push([element]);
  }
  const last = runs[runs.length - 1];
  if (!loop || runs.length < 2 || kindOf(last[0]) !== kindOf(list[0])) return runs;
  return [[...last, ...runs[0]], ...runs.slice(1, -1)];
}
