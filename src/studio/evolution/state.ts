import { create } from 'zustand';
import type { Evolution } from '../../engines/context.ts';
import { EMPTY_HISTORY } from '../pack/progress.ts';
import { useRun } from '../pack/runState.ts';

/** In generations a second. */
export const GENERATION_SPEEDS = [1, 3, 10, 30, 100, 300, Infinity];

/** Flat out, most of the paper's cases are over in a blink. */
const FIRST_SPEED = GENERATION_SPEEDS.indexOf(30);
const MOST_SAMPLES = 600;

export type FitnessSample = Pick<Evolution, 'restarts' | 'evaluations' | 'fitness'>;

interface EvolutionState {
  /** An index into `GENERATION_SPEEDS`. */
  readonly speed: number;
  /** Absent for the engine's own choice. */
  readonly population?: number;
  readonly sigma?: number;
  /** They outlast the run, until the job changes. */
  readonly latest?: Evolution;
  readonly samples: readonly FitnessSample[];
}

export const useEvolution = create<EvolutionState>(() => ({ speed: FIRST_SPEED, samples: [] }));

/** When there are too many, it keeps about half, evenly spread over the evaluations. */
function thinned(samples: readonly FitnessSample[]): readonly FitnessSample[] {
  if (samples.length < MOST_SAMPLES) return samples;
  const interval = (2 * samples[samples.length - 1].evaluations) / MOST_SAMPLES;
  const bucket = (index: number) => Math.floor(samples[index]?.evaluations / interval);
  return samples.filter((_, index) => bucket(index) !== bucket(index - 1));
}

export function recordGeneration(latest: Evolution): void {
  const { restarts, evaluations, fitness } = latest;
  useEvolution.setState(({ samples, latest: before }) => {
    // A run that is steered counts its evaluations afresh.
    const earlier = before && before.evaluations < evaluations ? thinned(samples) : [];
    return { latest, samples: [...earlier, { restarts, evaluations, fitness }] };
  });
}

useRun.subscribe(({ history }, before) => {
  if (history === EMPTY_HISTORY && history !== before.history)
    useEvolution.setState({ latest: undefined, samples: [] });
});
