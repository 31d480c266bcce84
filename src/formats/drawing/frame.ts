import { boxHeight, boxWidth, growBox } from '../../geometry/box.ts';
import type { Box } from '../../geometry/types.ts';
import { sumOf } from './collections.ts';
import { type HoleTest, hasScrewHoles } from './holePens.ts';
import { isRectangle, type Loop } from './loop.ts';
import { namesHoles } from './names.ts';
import { colourOf, type Pens } from './pens.ts';
import type { Setting } from './tuning.ts';
import type { DrawingOptions } from './types.ts';

export interface Clues {
  readonly pens: Pens;
  readonly frame: DrawingOptions['frame'];
  readonly page?: Box;
  readonly isHole: HoleTest;
}

/** What lies outside a frame covers at most this share of it. */
const MOST_OUTSIDE = 0.25;
/** Of the area of a frame's contents, at least this share has holes or engraving of its own. */
const LEAST_DETAILED = 0.3;
/** A loop that fills more of another than this is a countersink or an inlay, not a hole. */
const LARGEST_HOLE = 0.7;
/** Contents in another pen than the frame's cover at least this share of it. Lettering covers less. */
const LEAST_COVER = 0.2;
const DOUBTFUL_COVER = 0.03;
/** An empty rectangle is a sheet if this many parts lie beside it, each smaller than this share of it. */
const BESIDE = { count: 12, share: 0.1 };
/** In mm: no smaller rectangle is taken for a sheet on the strength of its contents' pen alone. */
const SMALLEST_SHEET = 100;

/** An outline with this share of the largest one's area is another sheet of the same size. */
const SAME_SHEET = 0.999;
/** Fewer plain figures in a rectangle of another colour are taken for its decoration. */
const FEWEST_PLAIN = 3;

/** A plate with screw holes may have this many windows with parts in them. More are parts on a sheet. */
const MOST_WINDOWS = 3;

const areaOf = (loops: readonly Loop[]) => sumOf(loops, ({ area }) => area);

function holds(outer: Box, inner: Box): boolean {
  return outer.minX <= inner.minX && outer.minY <= inner.minY && outer.maxX >= inner.maxX && outer.maxY >= inner.maxY;
}

export const coversPage = (loop: Loop, page: Box | undefined, reach: number): boolean =>
  page !== undefined && isRectangle(loop) && holds(growBox(loop.trace.box, reach), page);

/** Whether what lies in a rectangle looks like parts rather than like holes or engraving. */
function holdsParts(frame: Loop, { pens, isHole }: Clues, setting: Setting): boolean {
  const { tolerance } = setting;
  const contents = frame.children.filter(
    ({ ink }) => pens.hint(ink) !== 'engrave' && (ink.stroke || !frame.ink.stroke),
  );
  const sizeable = contents.filter(({ area }) => area > tolerance.detail ** 2);
  if (sizeable.length < 2 || contents.some(({ ink }) => ink === frame.ink)) return false;
  const { box } = frame.trace;
  const detailed = sizeable.filter(
    ({ children, area }) => children.length > 0 && children[0].area < LARGEST_HOLE * area,
  );
  const hasDetail = areaOf(detailed) >= LEAST_DETAILED * areaOf(contents);
  const atEdge = contents.filter(
    ({ trace }) => !holds(growBox(box, -tolerance.touch), trace.box) && holds(growBox(box, tolerance.gap), trace.box),
  );
  const covered = areaOf(contents) >= LEAST_COVER * frame.area;
  if (covered && atEdge.length >= 2) return true;
  if (contents.some(({ ink }) => colourOf(ink) === colourOf(frame.ink)))
    return hasDetail && (detailed.length > MOST_WINDOWS || !hasScrewHoles(contents, setting));
  const large = Math.min(boxWidth(box), boxHeight(box)) >= SMALLEST_SHEET;
  if (pens.hint(frame.ink) === 'cut' || contents.some(({ ink }) => namesHoles(ink.layer))) return false;
  if (hasDetail) return covered || (large && sizeable.length === contents.length);
  return covered && large && contents.length >= FEWEST_PLAIN && !contents.some((loop) => isHole(loop, frame, false));
}

/** Worth asking about, where it was taken for a part. */
export function mayBeFrame(loop: Loop): boolean {
  const contents = loop.children.filter(({ ink }) => ink !== loop.ink);
  return isRectangle(loop) && contents.length >= 2 && areaOf(contents) >= DOUBTFUL_COVER * loop.area;
}

function standsBeside(frame: Loop, others: readonly Loop[]): boolean {
  const empty = frame.children.length === 0;
  return (
    empty && others.length >= BESIDE.count && others[0].area <= BESIDE.share * frame.area && areaOf(others) < frame.area
  );
}

/** The outermost loops, largest first, that are sheets and not parts. */
export function findFrames(roots: readonly Loop[], clues: Clues, setting: Setting): Loop[] {
  const { pens, frame: choice } = clues;
  if (choice === 'part' || roots.length === 0) return [];
  const [largest] = roots;
  const hasCompany = roots.length > 1 || largest.children.length > 0;
  const alike = roots.filter(({ area }) => area >= SAME_SHEET * largest.area);
  const others = roots.slice(alike.length);
  if (choice === 'sheet')
    return alike.some(({ children }) => children.length > 0) ? alike : hasCompany ? [largest] : [];
  const isNamed = ({ ink }: Loop) => pens.hint(ink) === 'sheet';
  const holdsOthers = ({ children }: Loop) => !children.some(isNamed);
  if (hasCompany && isNamed(largest) && holdsOthers(largest) && (largest.children.length > 0 || !roots.every(isNamed)))
    return roots.filter(
      (root) => isNamed(root) && (root.children.length > 0 || alike.includes(root)) && holdsOthers(root),
    );
  if (!alike.every(isRectangle) || pens.stated(largest.ink)) return [];
  if (alike.length === 1 && standsBeside(largest, others)) return alike;
  const alone = areaOf(others) <= MOST_OUTSIDE * largest.area;
  return alone && alike.some((root) => holdsParts(root, clues, setting)) ? alike : [];
}
