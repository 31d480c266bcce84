import { create } from 'zustand';
import type { ExportOptions } from '../../formats/export/options.ts';
import { EXPORT_OPTIONS } from '../../formats/export/optionsSchema.ts';
import { isRecord } from '../../problem/fields.ts';
import type { Problem, Result } from '../../problem/types.ts';
import { MM_PER_UNIT } from '../../problem/units.ts';
import { recall, remember } from '../state/preferences.ts';
import { useStudio } from '../state/store.ts';

/** The kerf, the speed and the tolerance are in mm here, so that they outlast a change of units. */
export interface ExportSettings extends Omit<ExportOptions, 'sheet' | 'onWarning'> {
  /** A file each, which is the default, side by side in one file, or only the one with this number. */
  readonly sheets?: 'apart' | 'together' | number;
}

const STORE = 'curvepack-export/1';
/** These describe the workshop, so they are kept. All others end with their project. */
const KEPT = ['kerf', 'speed', 'groupBy', 'dxfVersion', 'paper'] as const;

function keptOf(settings: unknown): ExportSettings {
  const entries = KEPT.map((key) => [
    key,
    isRecord(settings) ? EXPORT_OPTIONS[key].safeParse(settings[key]).data : undefined,
  ]);
  return Object.fromEntries(entries);
}

function stored(): unknown {
  try {
    return JSON.parse(recall(STORE) ?? '{}');
  } catch {
    return undefined;
  }
}

export const useExportSettings = create<ExportSettings>(() => keptOf(stored()));

export function changeExportSettings(change: Partial<ExportSettings>): void {
  useExportSettings.setState(change);
  if (KEPT.some((key) => key in change)) remember(STORE, JSON.stringify(keptOf(useExportSettings.getState())));
}

useStudio.subscribe(({ opened }, before) => {
  if (opened !== before.opened) useExportSettings.setState(keptOf, true);
});

export const millimetresIn = ({ units }: Problem): number => (units ? MM_PER_UNIT[units] : 1);

/** The settings as they apply to a project and its layout, in the project's units. */
export function appliedSettings(chosen: ExportSettings, problem: Problem, result?: Result): ExportSettings {
  const count = result?.sheets ?? 1;
  const length = (mm: number | undefined) => mm && Number((mm / millimetresIn(problem)).toPrecision(12));
  const { sheets = 'apart', kerf, speed, look } = chosen;
  const pdf = look === 'lines' ? (chosen.pdf ?? 'whole') : chosen.pdf === 'report' ? undefined : chosen.pdf;
  // A choice among sheets lapses when a new layout has fewer.
  const lapsed = typeof sheets === 'number' && sheets >= count;
  const real = problem.units
    ? { kerf: length(kerf), speed: length(speed), pdf }
    : { kerf: undefined, speed: undefined, pdf: undefined };
  return {
    ...chosen,
    ...real,
    sharedEdges: chosen.sharedEdges ?? (chosen.dxfVersion === 'r12' ? 'twice' : 'once'),
    tolerance: length(chosen.tolerance),
    sheets: count === 1 ? 'together' : lapsed ? 'apart' : sheets,
  };
}
