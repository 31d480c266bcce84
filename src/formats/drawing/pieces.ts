import { transformPoint } from '../../geometry/matrix.ts';
import { distance } from '../../geometry/points.ts';
import type { Point } from '../../geometry/types.ts';
import { bestOf, groupBy } from './collections.ts';
import { endOf, startOf } from './contours.ts';
import { liftAreas } from './doubles.ts';
import type { Clues } from './frame.ts';
import { holeTest } from './holePens.ts';
import type { Loop } from './loop.ts';
import { Nesting } from './nesting.ts';
import { findOutlines } from './outlines.ts';
import type { Pens } from './pens.ts';
import { type Figure, type Label, labelPoints, type Sketch, type Stroke, strokesOf } from './sketch.ts';
import { Sorting, type Workpiece } from './sorting.ts';
import { Trace } from './trace.ts';
import type { Setting } from './tuning.ts';

type Wishes = Pick<Clues, 'pens' | 'frame'>;

export interface Findings {
  readonly pieces: readonly Workpiece[];
  readonly frames: readonly Loop[];
  readonly enclosed: boolean;
}

const MARK_SAMPLES = 7;
/** A line whose ends are closer than this share of its length was probably meant as an outline. */
const NEARLY_CLOSED = 0.25;

function sortStrokes(figures: readonly Figure[], pens: Pens, setting: Setting) {
  const strokes = groupBy(strokesOf(figures), ({ ink }) => pens.stated(ink) === 'engrave');
  const { loops, lines } = findOutlines(strokes.get(false) ?? [], pens, setting);
  return { loops, lines, engraving: strokes.get(true) ?? [] };
}

/** The part that the file says these form. Undefined if they have no outline. */
export function declaredPiece(
  figures: readonly Figure[],
  labels: readonly Label[],
  pens: Pens,
  setting: Setting,
): Workpiece | undefined {
  const { loops, lines, engraving } = sortStrokes(figures, pens, setting);
  if (loops.length === 0) return undefined;
  const nesting = new Nesting(loops, setting);
  const holes = new Set<Loop | undefined>();
  for (const loop of nesting.loops) if (loop.parent && !holes.has(loop.parent)) holes.add(loop);
  return {
    outlines: nesting.loops.filter((loop) => !holes.has(loop)),
    holes: nesting.loops.filter((loop) => holes.has(loop)),
    marks: [...lines, ...engraving].map(({ contour, ink }, i) => ({
      contour,
      ink,
      trace: new Trace(contour, setting),
      role: i < lines.length ? 'cut' : 'engrave',
    })),
    labels: [...labels],
  };
}

/** The piece that most of the points lie on, if at least `fewest` lie on any. */
type OwnerOf = (points: readonly Point[], fewest: number) => Workpiece | undefined;

function describeOpenLine({ contour, ink }: Stroke, { length }: Trace): string {
  const gap = distance(startOf(contour), endOf(contour));
  return gap > 0 && gap < NEARLY_CLOSED * length
    ? `${ink.place} (its ends are ${Number(gap.toPrecision(3))} mm apart)`
    : ink.place;
}

function attachStroke(stroke: Stroke, ownerOf: OwnerOf, pens: Pens, setting: Setting): void {
  const { notes } = setting;
  const { ink } = stroke;
  const trace = new Trace(stroke.contour, setting);
  const piece = ownerOf(trace.samples(MARK_SAMPLES), MARK_SAMPLES / 2);
  const engraves = pens.hint(ink) === 'engrave' || !ink.stroke;
  if (piece) {
    // A slit or a living hinge, drawn with the pen of the outline.
    const cuts = !engraves && (pens.hint(ink) === 'cut' || ink.pen === piece.outlines[0].ink.pen);
    piece.marks.push({ contour: stroke.contour, ink, trace, role: cuts ? 'cut' : 'engrave' });
    if (cuts) notes.add('Open lines on a part stay with it, and do not divide it', ink.place);
  } else if (engraves) notes.add('Left out as engraving that lies on no part', ink.place);
  else notes.add('Left out as open lines that enclose no part', describeOpenLine(stroke, trace));
}

/** Finds the parts by what lies where, and gives each the open lines, engraving and text that lie on it. */
export function discoverPieces(
  sketch: Sketch,
  figures: readonly Figure[],
  labels: readonly Label[],
  wishes: Wishes,
  setting: Setting,
): Findings {
  const { notes } = setting;
  const { pens } = wishes;
  const { loops: drawn, lines, engraving } = sortStrokes(figures, pens, setting);
  const { loops, underlays } = liftAreas(drawn, pens, setting);
  const nesting = new Nesting(loops, setting);
  const isHole = holeTest(nesting.loops, lines, sketch.colouredByLayer, setting);
  const sorting = new Sorting(nesting, { ...wishes, page: sketch.page, isHole }, setting);
  const ownerOf: OwnerOf = (points, fewest) => {
    const owners = points.map((point) => sorting.pieceAround(nesting.at(point))).filter((piece) => piece !== undefined);
    return owners.length < fewest
      ? undefined
      : bestOf([...groupBy(owners, (piece) => piece).values()], (votes) => votes.length)[0];
  };
  const byTrace = new Map(underlays.length > 0 ? nesting.loops.map((loop) => [loop.trace, loop]) : []);
  for (const { strokes, under } of underlays)
    for (const stroke of strokes) attachStroke(stroke, () => sorting.pieceAround(byTrace.get(under)), pens, setting);
  for (const stroke of [...lines, ...engraving]) attachStroke(stroke, ownerOf, pens, setting);
  for (const label of labels) {
    const piece = ownerOf([...labelPoints(label), transformPoint(label.matrix, [0, 0])], 2);
    if (piece) piece.labels.push(label);
    else notes.add('Left out as text that lies on no part', label.ink.place);
  }
  const isOutline = (loop: Loop) => sorting.pieceAround(loop)?.outlines[0] === loop;
  for (const pair of nesting.overlaps.filter((loops) => loops.every(isOutline)))
    notes.add('Outlines that overlap were taken for separate parts', pair.map(({ ink }) => ink.place).join(' and '));
  return sorting;
}
