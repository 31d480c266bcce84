import { MAX_ITEMS, MAX_PARTS } from '../../problem/limits.ts';
import type { Item } from '../../problem/types.ts';

type Counted = Pick<Item, 'count'>;

export const copiesIn = (items: readonly Counted[]): number => items.reduce((sum, { count = 1 }) => sum + count, 0);

/** Why a project cannot hold these parts, if it cannot. */
export function excessOf(items: readonly Counted[]): string | undefined {
  if (items.length > MAX_ITEMS) return `A project holds at most ${MAX_ITEMS.toLocaleString('en')} kinds of part.`;
  if (copiesIn(items) > MAX_PARTS) return `A project holds at most ${MAX_PARTS.toLocaleString('en')} parts.`;
  return undefined;
}
