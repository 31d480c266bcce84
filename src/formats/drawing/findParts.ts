import { InputError } from '../../errors.ts';
import { boxHeight, boxWidth } from '../../geometry/box.ts';
import { MAX_ITEMS, MAX_PARTS } from '../../problem/limits.ts';
import { LABEL_LAYER, SHEET_LAYER } from '../export/tags.ts';
import { bestOf, groupBy } from './collections.ts';
import { groupCopies } from './copies.ts';
import { mayBeFrame } from './frame.ts';
import { budget, MAX_COMPARISONS } from './limits.ts';
import { Nesting } from './nesting.ts';
import { describeSize, plainText } from './notes.ts';
import { findOutlines } from './outlines.ts';
import { describeFrame, describePart, recordPens } from './part.ts';
import { describePen, Pens } from './pens.ts';
import { declaredPiece, discoverPieces, type Findings } from './pieces.ts';
import { judgeScale } from './scale.ts';
import type { Figure, Ink, Sketch } from './sketch.ts';
import { strokesOf } from './sketch.ts';
import type { Workpiece } from './sorting.ts';
import { type Setting, tolerancesFor } from './tuning.ts';
import type { Drawing, DrawingFrame, DrawingOptions, DrawingPart } from './types.ts';

const LONGEST_NAME = 200;

/** What an export adds around the parts. */
const isAddition = ({ layer }: Ink) => layer === SHEET_LAYER || layer === LABEL_LAYER;

/** A layer's name alone never empties a drawing. */
function wantedOf(sketch: Sketch, pens: Pens) {
  const allHinted = sketch.figures.every(({ ink }) => pens.hint(ink) === 'ignore');
  const isWanted = ({ ink }: { ink: Ink }) => {
    if (ink.layer === LABEL_LAYER) sketch.notes.add('Left out for being the labels of an export', describePen(ink));
    if (isAddition(ink)) return false;
    if (pens.hint(ink) !== 'ignore' || (allHinted && !pens.stated(ink))) return true;
    sketch.notes.add(
      pens.stated(ink) ? 'Left out as asked' : 'Left out for being on a layer of guides or dimensions',
      describePen(ink),
    );
    return false;
  };
  return { figures: sketch.figures.filter(isWanted), labels: sketch.labels.filter(isWanted) };
}

function findPieces(sketch: Sketch, options: DrawingOptions, pens: Pens, setting: Setting): Findings {
  const wanted = wantedOf(sketch, pens);
  const figures = groupBy(wanted.figures, ({ ink }) => ink.owner);
  const labels = groupBy(wanted.labels, ({ ink }) => ink.owner);
  const declared = new Map<number | undefined, Workpiece>();
  for (const [owner, own] of figures) {
    const piece = owner !== undefined && declaredPiece(own, labels.get(owner) ?? [], pens, setting);
    if (piece) declared.set(owner, piece);
  }
  const isFree = ({ ink }: { ink: Ink }) => !declared.has(ink.owner);

  const { pieces, frames, enclosed } = discoverPieces(
    sketch,
    wanted.figures.filter(isFree),
    wanted.labels.filter(isFree),
    { pens, frame: options.frame },
    setting,
  );
  const found = pieces.toSorted((a, b) => a.outlines[0].order - b.outlines[0].order);
  return { pieces: [...declared.values(), ...found], frames, enclosed: enclosed && declared.size === 0 };
}

function exportedSheet(figures: readonly Figure[], setting: Setting): DrawingFrame | undefined {
  const strokes = strokesOf(figures.filter(({ ink }) => ink.layer === SHEET_LAYER));
  const [sheet] = new Nesting(findOutlines(strokes, new Pens(), setting).loops, setting).roots;
  return sheet && describeFrame(sheet, sheet.children);
}

/** Largest first. A name that several kinds share is numbered. */
function describeParts(pieces: readonly Workpiece[], mayTurn: boolean, setting: Setting): DrawingPart[] {
  const kinds = groupCopies(pieces, mayTurn, setting).sort(([a], [b]) => b.outlines[0].area - a.outlines[0].area);
  if (pieces.length > MAX_PARTS || kinds.length > MAX_ITEMS)
    setting.notes.add(
      `One job holds at most ${MAX_PARTS} parts of ${MAX_ITEMS} kinds, and the drawing has more`,
      `${pieces.length} parts of ${kinds.length} kinds`,
    );
  const names = kinds.map(([piece]) => plainText(piece.outlines[0].ink.name?.slice(0, LONGEST_NAME) ?? ''));
  const namesakes = groupBy(names.keys(), (i) => names[i]);
  const numbers = new Map<string, number>();
  return kinds.map((copies, i) => {
    const number = (numbers.get(names[i]) ?? 0) + 1;
    numbers.set(names[i], number);
    const name = names[i] && namesakes.get(names[i])?.length === 1 ? names[i] : `${names[i] || 'Part'} ${number}`;
    return describePart(copies[0], name, copies.length, setting);
  });
}

function noteFrames({ pieces, frames, enclosed }: Findings, options: DrawingOptions, { notes }: Setting): void {
  for (const { ink, trace } of frames) {
    const size = describeSize(boxWidth(trace.box), boxHeight(trace.box));
    notes.add('A frame was taken for the sheet, not for a part', `${ink.place}, ${size}`);
  }
  const [outline] = bestOf(pieces, ({ outlines }) => outlines[0].area).outlines;
  if (enclosed && frames.length === 0 && !options.frame && mayBeFrame(outline))
    notes.add(
      'A rectangle around everything else was taken for a part, though it may be a frame around the sheet',
      outline.ink.place,
    );
}

export function findParts(sketch: Sketch, options: DrawingOptions): Drawing {
  const { figures, labels, notes } = sketch;
  const pens = new Pens(options.roles);
  const spend = budget('comparisons between lines that lie on or near each other', MAX_COMPARISONS);
  const setting = { tolerance: tolerancesFor(figures), notes, spend };
  const findings = findPieces(sketch, options, pens, setting);
  const { pieces, frames, enclosed } = findings;
  if (pieces.length === 0)
    throw new InputError(['The drawing has no closed outline to make a part of.', ...notes.sentences()].join(' '));
  noteFrames(findings, options, setting);
  for (const piece of pieces) recordPens(piece, pens);
  const parts = describeParts(pieces, !options.keepOrientation, setting);
  const frame = frames.length > 0 ? describeFrame(frames[0], []) : exportedSheet(figures, setting);
  const { scale, warning } = judgeScale(sketch.measure, parts[0]);
  const inks = [...figures, ...labels].map(({ ink }) => ink).filter((ink) => !isAddition(ink));
  return {
    parts,
    scale,
    ...(frame && { frame }),
    enclosed,
    pens: pens.list(inks),
    warnings: [...(warning ? [warning] : []), ...notes.sentences()],
  };
}
