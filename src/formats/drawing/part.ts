import { boxHeight, boxWidth } from '../../geometry/box.ts';
import { contoursBox, transformContour } from '../../geometry/curves.ts';
import { compose, translation } from '../../geometry/matrix.ts';
import { formatPath } from '../../geometry/path.ts';
import type { Box, Contour } from '../../geometry/types.ts';
import type { Mark, PathMark } from '../../problem/artwork.ts';
import { groupBy, sumOf } from './collections.ts';
import { isRectangle, type Loop, strokesOfLoop } from './loop.ts';
import { materialOf } from './material.ts';
import { colourOf, type Pens } from './pens.ts';
import type { Stroke } from './sketch.ts';
import type { Workpiece } from './sorting.ts';
import type { Setting } from './tuning.ts';
import type { DrawingFrame, DrawingPart } from './types.ts';

/** Enough to keep every digit that a person typed, and few enough to drop the noise of the transforms. */
const SIGNIFICANT_DIGITS = 9;

/** Writes contours with the box's lower left corner at the origin. The `reused` ones are formatted once. */
function pathWriter(box: Box, reused: readonly Contour[] = []) {
  const size = Math.max(boxWidth(box), boxHeight(box));
  const decimals = Math.max(0, Math.min(20, SIGNIFICANT_DIGITS - Math.ceil(Math.log10(size))));
  const round = (value: number) => Number(value.toFixed(decimals));
  const shift = translation(-box.minX, -box.minY);
  const format = (contour: Contour) => formatPath([transformContour(contour, shift)], decimals);
  const written = new Map(reused.map((contour) => [contour, format(contour)]));
  const write = (contours: readonly Contour[]) =>
    contours.map((contour) => written.get(contour) ?? format(contour)).join('');
  return { write, shift, width: round(boxWidth(box)), height: round(boxHeight(box)) };
}

function withoutUndefined<T extends object>(record: T): T {
  const kept = {} as T;
  for (const key in record) if (record[key] !== undefined) kept[key] = record[key];
  return kept;
}

/** One mark for each style. The contours of a filled engraving decide together what is filled, so each is a mark. */
function pathMarks(
  strokes: readonly Stroke[],
  role: PathMark['role'],
  write: (contours: readonly Contour[]) => string,
): PathMark[] {
  const fillOf = ({ contour, ink }: Stroke) =>
    role === 'engrave' || (ink.stroke && contour.closed) ? ink.fill : undefined;
  const styleOf = (stroke: Stroke) =>
    fillOf(stroke) && role === 'engrave' ? stroke.ink : (fillOf(stroke) ?? stroke.ink.strokeWidth);
  const groups = [...groupBy(strokes, ({ ink }) => ink.pen).values()].flatMap((ofPen) => [
    ...groupBy(ofPen, styleOf).values(),
  ]);
  return groups.map((group) => {
    const { ink } = group[0];
    const fill = fillOf(group[0]);
    return withoutUndefined({
      role,
      path: write(group.map(({ contour }) => contour)),
      // A cutter would engrave an area that has no line round it.
      stroke: role === 'cut' ? colourOf(ink) : ink.stroke,
      fill,
      fillRule: fill ? (role === 'cut' ? 'evenodd' : ink.fillRule) : undefined,
      strokeWidth: ink.strokeWidth ? Number(ink.strokeWidth.toPrecision(4)) : undefined,
      layer: ink.layer,
    });
  });
}

export function describePart(piece: Workpiece, name: string, count: number, setting: Setting): DrawingPart {
  const { contours, cuts, holes } = materialOf(piece, setting);
  const { write, shift, width, height } = pathWriter(
    contoursBox(piece.outlines.map(({ contour }) => contour)),
    contours,
  );
  const marks = groupBy(piece.marks, ({ role }) => role);
  const paths = [
    ...pathMarks([...cuts, ...(marks.get('cut') ?? [])], 'cut', write),
    ...pathMarks(marks.get('engrave') ?? [], 'engrave', write),
  ];
  const texts = piece.labels.map(
    ({ text, matrix, font, anchor, ink: { stroke, fill, layer } }): Mark =>
      withoutUndefined({ role: 'text', text, matrix: compose(shift, matrix), font, anchor, stroke, fill, layer }),
  );
  const shape = { path: write(contours), fillRule: 'nonzero' as const };
  const area = sumOf(piece.outlines, (loop) => loop.area) - sumOf(holes, (loop) => loop.area);
  return {
    item: { name, shape, count, artwork: [...paths, ...texts] },
    width,
    height,
    area,
    holes: holes.length,
  };
}

export function describeFrame(outline: Loop, holes: readonly Loop[]): DrawingFrame {
  const { write, width, height } = pathWriter(contoursBox([outline.contour]));
  const path = write([outline, ...holes].map(({ contour }) => contour));
  return { shape: { path }, width, height, rectangular: holes.length === 0 && isRectangle(outline) };
}

export function recordPens({ outlines, holes, marks, labels }: Workpiece, pens: Pens): void {
  for (const loop of [...outlines, ...holes]) for (const { ink } of strokesOfLoop(loop)) pens.use(ink, 'cut');
  for (const { ink, role } of marks) pens.use(ink, role);
  for (const { ink } of labels) pens.use(ink, 'engrave');
}
