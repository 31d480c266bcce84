import type { Units } from '../../problem/types.ts';
import { MM_PER_UNIT } from '../../problem/units.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

interface SheetSize extends Size {
  readonly label: string;
  readonly units: Units;
}

const size = (width: number, height: number, units: Units, name?: string): SheetSize => ({
  label: `${width} × ${height} ${units}${name ? ` (${name})` : ''}`,
  width,
  height,
  units,
});

export const SHEET_SIZES: readonly SheetSize[] = [
  size(297, 210, 'mm', 'A4'),
  size(300, 200, 'mm'),
  size(420, 297, 'mm', 'A3'),
  size(594, 420, 'mm', 'A2'),
  size(600, 300, 'mm'),
  size(600, 400, 'mm'),
  size(900, 600, 'mm'),
  size(1220, 610, 'mm'),
  size(2000, 1000, 'mm'),
  size(2440, 1220, 'mm'),
  size(2500, 1250, 'mm'),
  size(3000, 1500, 'mm'),
  size(11, 8.5, 'in', 'Letter'),
  size(12, 12, 'in'),
  size(20, 12, 'in'),
  size(24, 12, 'in'),
  size(24, 18, 'in'),
  size(48, 24, 'in'),
  size(60, 60, 'in'),
  size(96, 48, 'in'),
];

export function sizeIn({ width, height, units: own }: SheetSize, units: Units): Size {
  const convert = (length: number) => Number(((length * MM_PER_UNIT[own]) / MM_PER_UNIT[units]).toPrecision(12));
  return { width: convert(width), height: convert(height) };
}
