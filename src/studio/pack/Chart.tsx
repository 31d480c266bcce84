import { formatNumber, formatPercent } from '../ui/numbers.ts';
import type { Sample } from './progress.ts';
import { useRun } from './run.ts';

/** The density axis spans at least this, so that a gain in the last digit does not look like a leap. */
const LEAST_DENSITY_SPAN = 0.05;

export function Chart() {
  const { overlaps, densities } = useRun(({ history }) => history);
  const seconds = useRun((run) => run.seconds);
  if (overlaps.length === 0) return null;
  const end = Math.max(seconds, overlaps[overlaps.length - 1].seconds, Number.MIN_VALUE);
  const x = (sample: Sample) => ((100 * sample.seconds) / end).toFixed(2);
  const y = (share: number) => (97 - 94 * share).toFixed(2);

  // A root scale: the first overlaps dwarf the later ones.
  const deepest = Math.max(...overlaps.map(({ value }) => value), Number.MIN_VALUE);
  const overlapLine = overlaps.map((sample) => `${x(sample)} ${y(Math.sqrt(sample.value / deepest))}`).join('L');

  const values = densities.map(({ value }) => value);
  const densest = Math.max(...values);
  const span = Math.max(LEAST_DENSITY_SPAN, 1.2 * (densest - Math.min(...values)));
  const densitySteps = densities.map((sample) => `H${x(sample)}V${y(1 - (densest - sample.value) / span)}`);
  const density = values.at(-1);
  return (
    <figure className="chart">
      <figcaption className="hint">
        <span className="key density">Density {density !== undefined && formatPercent(density)}</span>
        <span className="key overlap">Overlap {formatNumber(overlaps[overlaps.length - 1].value, 2)}</span>
      </figcaption>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label="Overlap and density over time">
        <path className="overlap" d={`M${overlapLine}`} />
        {density !== undefined && <path className="density" d={`M0 ${y(0)}${densitySteps.join('')}H100`} />}
      </svg>
    </figure>
  );
}
