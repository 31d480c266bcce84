import type { Verdict } from '../../certify/verdict.ts';
import { objectiveOf } from '../../problem/objective.ts';
import type { Layout, Problem } from '../../problem/types.ts';
import { totalCopies } from '../state/problem.ts';
import { formatLength, formatNumber, formatPercent, formatSize, plural } from '../ui/numbers.ts';
import type { Sheet } from './board.ts';

interface Status {
  readonly tone: 'neutral' | 'busy' | 'success' | 'warning' | 'danger';
  readonly title: string;
}

interface Situation {
  readonly problem: Problem;
  readonly phase: 'idle' | 'running' | 'paused';
  /** The layout on the canvas. */
  readonly layout?: Layout;
  /** Of exactly that layout. */
  readonly verdict?: Verdict;
  readonly failed: boolean;
}

export const placesAll = (problem: Problem, { placements }: Layout): boolean =>
  objectiveOf(problem) === 'fill' || placements.length >= totalCopies(problem);

/** The only place that says "Certified". No other title holds the word, in any case. */
export function statusOf({ problem, phase, layout, verdict, failed }: Situation): Status {
  if (phase === 'paused') return { tone: 'neutral', title: 'Paused' };
  if (phase === 'running') {
    return { tone: 'busy', title: verdict?.outcome === 'certified' ? 'Certified, and improving…' : 'Packing…' };
  }
  if (!layout) {
    if (failed) return { tone: 'danger', title: 'No layout was found' };
    return { tone: 'neutral', title: totalCopies(problem) > 0 ? 'Ready to pack' : 'No parts yet' };
  }
  if (!verdict) return { tone: 'busy', title: 'Checking…' };
  if (verdict.outcome === 'undecided') return { tone: 'warning', title: 'Could not be proved' };
  if (verdict.outcome === 'refuted') return { tone: 'danger', title: 'Not a valid layout' };
  if (placesAll(problem, layout)) return { tone: 'success', title: 'Certified' };
  return {
    tone: 'warning',
    title: `Certified, with ${plural(totalCopies(problem) - layout.placements.length, 'part')} left out`,
  };
}

const densityOver = (sheets: readonly Sheet[]): number =>
  sheets.reduce((sum, { usedArea, area }) => sum + usedArea / area, 0) / sheets.length;

/** The layout in figures, the objective's own first. */
export function figuresOf(problem: Problem, layout: Layout, sheets: readonly Sheet[]): string[] {
  const objective = objectiveOf(problem);
  const [placed, wanted] = [layout.placements.length, totalCopies(problem)];
  return [
    objective === 'shrink' && `Scale ${formatNumber(layout.scale ?? 1, 6)}`,
    objective === 'shrink' && formatSize(sheets[0].box, problem.units, 4),
    objective === 'strip' && layout.length && `Length ${formatLength(layout.length, problem.units, 5)}`,
    objective === 'sheets' && plural(sheets.length, 'sheet'),
    placed === wanted ? plural(placed, 'part') : `${placed} of ${plural(wanted, 'part')}`,
    `${formatPercent(densityOver(sheets))} used`,
  ].filter((figure) => typeof figure === 'string');
}
