import { boxAround, pointBox } from '../../../geometry/box.ts';
import { indexBoxes } from '../../../geometry/boxIndex.ts';
import { bendOf, mixPoints, pointAt } from '../../../geometry/curves.ts';
import { distance, shareAlong } from '../../../geometry/points.ts';
import type { Curve, Point } from '../../../geometry/types.ts';

/** The point of `curve` at the parameter `t`. */
export interface Spot {
  readonly curve: Curve;
  readonly t: number;
}

/** Finds the spots within `reach` of a point, nearest first; a curve that passes twice is found twice. */
export type SpotFinder = (point: Point, reach: number) => Spot[];

/** Spots are found to within `tolerance`. */
export function indexCurves(curves: readonly Curve[], tolerance: number): SpotFinder {
  const chords = curves.flatMap((curve) => {
    const count = Math.ceil(Math.sqrt(bendOf(curve) / tolerance)) || 1;
    return Array.from({ length: count }, (_, i) => ({
      curve,
      start: i / count,
      span: 1 / count,
      from: pointAt(curve, i / count),
      to: pointAt(curve, (i + 1) / count),
    }));
  });
  const chordsNear = indexBoxes(chords.map(({ from, to }) => boxAround([from, to])));
  return (point, reach) =>
    chordsNear(pointBox(point), reach)
      .map((i) => {
        const { curve, start, span, from, to } = chords[i];
        const share = shareAlong(point, from, to);
        return { curve, t: Math.min(1, start + share * span), gap: distance(point, mixPoints(from, to, share)) };
      })
      .filter(({ gap }) => gap <= reach)
      .sort((a, b) => a.gap - b.gap);
}
