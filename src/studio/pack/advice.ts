import type { Fault } from '../../certify/verdict.ts';
import { isStrip, objectiveOf } from '../../problem/objective.ts';
import type { Item, Layout, Problem, Unplaced } from '../../problem/types.ts';
import { copiesOf, itemName, withPins } from '../state/problem.ts';
import type { Geometries } from './board.ts';
import { samePose } from './placements.ts';
import type { Settings } from './settings.ts';

/** A change after which it is worth packing again. */
export interface Remedy {
  readonly label: string;
  readonly change?: Partial<Problem>;
  readonly settings?: Partial<Settings>;
}

interface Shortfall {
  /** Some of the parts left out would fit if they were alone. */
  readonly crowded: boolean;
  /** The parts' area over that of the room there is. */
  readonly cover: number;
  readonly time: number;
}

const LONGER = 4;
const MOST_NAMES = 3;

export function coverOf(problem: Problem, { container, items }: Geometries): number {
  const area = problem.items.reduce((sum, item, index) => sum + copiesOf(item) * (items[index]?.area ?? 0), 0);
  const sheets = { fit: 1, fill: 1, sheets: problem.stock, shrink: undefined, strip: undefined }[objectiveOf(problem)];
  return area / (container.area * (sheets ?? Infinity));
}

const CLASHES: Partial<Record<Fault['kind'], (names: string[]) => string>> = {
  overlap: ([one, other]) => `${one} overlaps ${other}`,
  spacing: ([one, other]) => `${one} is too close to ${other}`,
  outside: ([one]) => `${one} sticks out of the container`,
  margin: ([one]) => `${one} is too close to the edge`,
};

/** The canvas shows which copies and where, so the certificate's numbers and coordinates are left out. */
export function faultInWords(
  problem: Problem,
  { placements }: Layout,
  { kind, parts, proved, message }: Fault,
): string {
  const names = parts.map((part) => `“${itemName(problem, placements[part].item)}”`);
  return (proved && CLASHES[kind]?.(names)) || message;
}

/** Each reason once, after the names of the parts it keeps out. */
export function reasonsFor(problem: Problem, unplaced: readonly Unplaced[]): string[] {
  return [...new Set(unplaced.map(({ reason }) => reason))].map((reason) => {
    const names = unplaced.filter((one) => one.reason === reason).map(({ item }) => itemName(problem, item));
    return `${names.slice(0, MOST_NAMES).join(', ')}${names.length > MOST_NAMES ? ' and others' : ''}: ${reason}`;
  });
}

const forAll = ({ items }: Problem, change: Partial<Item>) => ({
  items: items.map((item) => ({ ...item, ...change })),
});

/** Pins can also keep a run from starting at all. */
export const pinRemedies = (problem: Problem): Remedy[] =>
  problem.items.some(({ pins }) => pins?.length)
    ? [{ label: 'Release all pins', change: forAll(problem, { pins: undefined }) }]
    : [];

export interface StrayPins {
  readonly unplaced: readonly Unplaced[];
  /** The problem without those pins. */
  readonly released: Problem;
}

/** A part that is dragged during a run is pinned wherever it is dropped. If it cannot stay, the search leaves it out. */
export function strayPins(problem: Problem, { placements }: Layout): StrayPins | undefined {
  const reason = 'It is pinned where it cannot stay, such as over the edge or on another pinned part.';
  const unplaced: Unplaced[] = [];
  const items = problem.items.map((one, item) => {
    const { pins = [] } = one;
    const kept = pins.filter((pin) => placements.some((placed) => placed.item === item && samePose(pin, placed)));
    if (kept.length < pins.length) unplaced.push({ item, count: pins.length - kept.length, reason });
    return withPins(one, kept);
  });
  return unplaced.length > 0 ? { unplaced, released: { ...problem, items } } : undefined;
}

export function remediesFor(problem: Problem, { crowded, cover, time }: Shortfall): Remedy[] {
  const { items, container, spacing = 0, margin = 0, stock } = problem;
  const objective = objectiveOf(problem);
  const roomEnough = cover <= 1 || !crowded;
  const remedies: (Remedy & { helps: boolean })[] = [
    { helps: crowded && roomEnough, label: `Search for ${LONGER * time} s`, settings: { time: LONGER * time } },
    {
      helps: objective !== 'shrink' && !isStrip(container),
      label: 'Find the size that fits',
      change: { objective: 'shrink' },
    },
    { helps: crowded && objective === 'fit', label: 'Use more sheets', change: { objective: 'sheets' } },
    { helps: crowded && objective === 'sheets' && !!stock, label: 'Allow more sheets', change: { stock: undefined } },
    {
      helps: roomEnough && items.some(({ rotation = 'free' }) => rotation !== 'free'),
      label: 'Allow any angle',
      change: forAll(problem, { rotation: 'free' }),
    },
    ...pinRemedies(problem).map((remedy) => ({ ...remedy, helps: roomEnough })),
    {
      helps: crowded && roomEnough && spacing + margin > 0,
      label: 'Halve the gaps',
      change: { spacing: spacing / 2, margin: margin / 2 },
    },
  ];
  return remedies.filter(({ helps }) => helps);
}
