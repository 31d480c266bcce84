import type { SearchContext } from '../../engines/context.ts';
import { lastOf } from '../../engines/sideContext.ts';
import { degreesApart } from '../../geometry/matrix.ts';
import type { Degrees } from '../../geometry/types.ts';
import { wantedArea, wantedParts } from '../../job/demand.ts';
import { anglesOn } from '../../job/grain.ts';
import type { Job } from '../../job/job.ts';
import { prioritiesOf } from '../../job/measure.ts';
import { enclosedBy, type Part } from '../../job/parts.ts';
import { type SheetKind, takes } from '../../job/sheets.ts';
import type { Layout, Rotation } from '../../problem/types.ts';

/** A wide tilt is tried in steps of at most this. */
const TILT_STEP: Degrees = 10;
/** The searches add up worths, so those of the lowest priority must not vanish beside the highest. */
const WIDEST_WORTHS = 1e8;

export const isPlain = (job: Job): boolean =>
  !job.rack &&
  prioritiesOf(job).length <= 1 &&
  job.parts.every(
    (part) => !part.filler && !part.perSide && !part.emptyHoles && !part.tilt && part.grain === undefined,
  );

/** By priority: a factor on the area that makes one part worth more than all of a lower priority. */
function worthFactors(job: Job): Map<number, number> {
  const priorities = prioritiesOf(job).toReversed();
  const widestStep = WIDEST_WORTHS ** (1 / Math.max(1, priorities.length - 1));
  const factors = new Map<number, number>();
  let [factor, below] = [1, 0];
  for (const priority of priorities) {
    const parts = wantedParts(job).filter((part) => part.priority === priority);
    const smallest = parts.reduce((least, { shape }) => Math.min(least, shape.area), Infinity);
    factor = Math.min(factor * widestStep, Math.max(factor, (2 * below) / smallest));
    factors.set(priority, factor);
    below += factor * wantedArea(parts);
  }
  return factors;
}

/** A part for each side that has a count of its own. Holes that stay empty are filled in. */
function splitPart(part: Part, factor = 1): Part[] {
  const shape = (part.emptyHoles && enclosedBy(part.shape, 'outer rings')) ?? part.shape;
  const whole = { ...part, shape, worth: part.worth * factor, emptyHoles: undefined, perSide: undefined };
  const { perSide } = part;
  if (!perSide) return [whole];
  return part.sides.map((side) => {
    const pins = part.pins.filter(({ mirrored }) => mirrored === side);
    return {
      ...whole,
      sides: [side],
      pins,
      count: Math.min(perSide[+side], part.count - part.pins.length + pins.length),
    };
  });
}

/** The same search, of a job whose parts have no `perSide` or `emptyHoles`, and whose worths follow the priorities. */
export function splitContext(context: SearchContext): SearchContext {
  const factors = worthFactors(context.job);
  const split = context.job.parts.flatMap((part) => splitPart(part, factors.get(part.priority)));
  const itemsOf = context.job.parts.map((): number[] => []);
  for (const [i, { item }] of split.entries()) itemsOf[item].push(i);
  const lift = <Lifted extends Layout>(layout: Lifted): Lifted => ({
    ...layout,
    placements: layout.placements.map((placement) => ({ ...placement, item: split[placement.item].item })),
  });
  const lower = (layout: Layout): Layout => ({
    ...layout,
    placements: layout.placements.map((placement) => {
      const [first, second = first] = itemsOf[placement.item];
      return { ...placement, item: placement.mirrored ? second : first };
    }),
  });
  const lowerBest = lastOf(lower);
  return {
    ...context,
    job: { ...context.job, parts: split.map((part, item) => ({ ...part, item })) },
    start: context.start && lower(context.start),
    best: () => lowerBest(context.best()),
    offer: (layout) => context.offer(lift(layout)),
    show: (frame, urgent) => context.show(() => lift(frame()), urgent),
  };
}

/** The listed angles themselves come first. */
function withTilt(angles: Rotation, tilt: Degrees): Rotation {
  if (angles === 'free' || tilt === 0) return angles;
  if (tilt >= 180) return 'free';
  const steps = Math.ceil(tilt / TILT_STEP);
  const offsets = Array.from({ length: steps }, (_, step) => (tilt * (step + 1)) / steps).flatMap((by) => [-by, by]);
  return [...new Set([0, ...offsets].flatMap((offset) => angles.map((angle) => (angle + offset + 360) % 360)))];
}

const alongGrain = new WeakMap<Part, Map<Degrees, Part>>();

/** The part with its true angles on a sheet of this grain. */
function withAngles(part: Part, grain: Degrees): Part {
  if (part.grain === undefined && part.tilt === 0) return part;
  const known = alongGrain.get(part) ?? new Map<Degrees, Part>();
  const [angles, others = angles] = part.sides.map((mirrored) => anglesOn(part, grain, mirrored));
  // The engines have one list for both sides, so a side whose angles differ is not used.
  const isListed = (angle: Degrees) => others === 'free' || others.some((other) => degreesApart(angle, other) === 0);
  const sides = angles === 'free' || angles.every(isListed) ? part.sides : part.sides.slice(0, 1);
  const turned = known.get(grain) ?? {
    ...part,
    sides,
    rotation: withTilt(angles, part.tilt),
    grain: undefined,
    tilt: 0,
  };
  alongGrain.set(part, known.set(grain, turned));
  return turned;
}

/** The job on one kind of sheet. Parts of another material have no copies. */
export function onKind(job: Job, sheet: SheetKind): Job {
  const parts = job.parts.map((part) =>
    takes(job, sheet, part) ? withAngles(part, sheet.grain) : { ...part, count: 0 },
  );
  return { ...job, sheet, rack: undefined, parts };
}
