import type { Layout, Placement } from '../problem/types.ts';

/** The placements moved, and on one sheet. */
export const shifted = (placements: readonly Placement[], x: number, y: number, sheet = 0): Placement[] =>
  placements.map((placement) => ({ ...placement, x: placement.x + x, y: placement.y + y, sheet }));

export const onSheet = (placements: readonly Placement[], sheet: number): Placement[] =>
  placements.map((placement) => ({ ...placement, sheet }));

/** One sheet's placements, on sheet 0. */
export const takeSheet = (placements: readonly Placement[], sheet: number): Placement[] =>
  onSheet(
    placements.filter((placement) => placement.sheet === sheet),
    0,
  );

/** Each sheet as a layout of its own, on sheet 0. Empty sheets are holes in the list. */
export function splitSheets({ placements }: Layout): Layout[] {
  const sheets: { placements: Placement[] }[] = [];
  for (const placement of placements) {
    sheets[placement.sheet] ??= { placements: [] };
    sheets[placement.sheet].placements.push({ ...placement, sheet: 0 });
  }
  return sheets;
}

export const joinSheets = (sheets: readonly Layout[]): Layout => ({
  placements: sheets.flatMap(({ placements }, sheet) => onSheet(placements, sheet)),
});
