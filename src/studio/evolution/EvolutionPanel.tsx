import { Pause, Play, StepForward } from 'lucide-react';
import type { Point } from '../../geometry/types.ts';
import { startRun, togglePause } from '../pack/run.ts';
import { useRun } from '../pack/runState.ts';
import { useShortcuts } from '../state/shortcuts.ts';
import { Button } from '../ui/Button.tsx';
import { Slider } from '../ui/choices.tsx';
import { formatNumber, plural } from '../ui/numbers.ts';
import { Plot } from '../ui/Plot.tsx';
import { linearScale, logScale } from '../ui/plotScale.ts';
import { Facts } from '../ui/Section.tsx';
import { advanceOnce } from './pacedRun.ts';
import { type FitnessSample, GENERATION_SPEEDS, useEvolution } from './state.ts';
import './evolution.css';

const playOrPause = () => (useRun.getState().phase === 'idle' ? startRun() : togglePause());

function step(): void {
  if (useRun.getState().phase === 'idle') startRun();
  if (useRun.getState().phase === 'running') togglePause();
  advanceOnce();
}

function Controls() {
  const running = useRun(({ phase }) => phase === 'running');
  const speed = useEvolution((state) => state.speed);
  useShortcuts('CMA-ES', [{ keys: '.', label: 'Go on by one generation', run: step }]);
  return (
    <div className="evolution-controls">
      <Button icon={running ? Pause : Play} onClick={playOrPause}>
        {running ? 'Pause' : 'Play'}
      </Button>
      <Button icon={StepForward} title="One generation" onClick={step}>
        Step
      </Button>
      <Slider
        label="Speed"
        min={0}
        max={GENERATION_SPEEDS.length - 1}
        value={speed}
        valueText={
          GENERATION_SPEEDS[speed] === Infinity ? 'flat out' : `${plural(GENERATION_SPEEDS[speed], 'generation')}/s`
        }
        onChange={(speed) => useEvolution.setState({ speed })}
      />
    </div>
  );
}

function Figures() {
  const latest = useEvolution((state) => state.latest);
  const whole = (count?: number) => count?.toLocaleString('en') ?? '–';
  const real = (value?: number) => (value === undefined ? '–' : formatNumber(value, 3));
  return (
    <Facts
      facts={[
        ['Generation', whole(latest?.generation)],
        ['Evaluations', whole(latest?.evaluations)],
        ['Step size', real(latest?.sigma)],
        ['Fitness', real(latest?.fitness)],
        ['Samples', whole(latest?.population)],
        ['Restarts', whole(latest?.restarts)],
      ]}
    />
  );
}

/** A line for each run between two restarts. */
function linesOf(samples: readonly FitnessSample[]): Point[][] {
  const lines: Point[][] = [];
  samples.forEach(({ restarts, evaluations, fitness }, index) => {
    if (restarts !== samples[index - 1]?.restarts) lines.push([]);
    lines[lines.length - 1].push([evaluations, fitness]);
  });
  return lines;
}

function FitnessChart() {
  const samples = useEvolution((state) => state.samples);
  const isUnderWay = useRun(({ phase }) => phase !== 'idle');
  const last = samples.at(-1);
  if (!last) {
    return (
      <p className="hint">
        {isUnderWay && <strong>Paving first. </strong>}
        Each generation tries layouts around a mean one, and learns from those that overlap least. Ghosts are the
        fittest tries. An ellipse and an arc show how far a part is still being moved and turned.
      </p>
    );
  }
  return (
    <Plot
      names={['Fitness, on a log scale,', 'evaluations']}
      x={linearScale([0, last.evaluations], true)}
      y={logScale(samples.map(({ fitness }) => fitness))}
      lines={linesOf(samples)}
      dots={[[last.evaluations, last.fitness]]}
    />
  );
}

export default function EvolutionPanel() {
  return (
    <section className="evolution" aria-label="CMA-ES">
      <div>
        <Controls />
        <Figures />
        <FitnessChart />
      </div>
    </section>
  );
}
