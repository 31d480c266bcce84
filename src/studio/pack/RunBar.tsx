import { BadgeCheck, CircleDashed, Dices, Loader, OctagonX, Pause, Play, Sparkles, TriangleAlert } from 'lucide-react';
import { useMemo } from 'react';
import { objectiveOf } from '../../problem/objective.ts';
import { totalCopies } from '../state/problem.ts';
import { certifiedResult, currentCheck, useStudio } from '../state/store.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { formatNumber, plural } from '../ui/numbers.ts';
import { sheetsOf } from './board.ts';
import { Chart } from './Chart.tsx';
import { useHand } from './hand.ts';
import { continueRun, startRun, togglePause, useRun } from './run.ts';
import { useSettings } from './settings.ts';
import { figuresOf, placesAll, statusOf } from './status.ts';
import { useGeometries, useShown } from './useBoard.ts';

const ICONS = {
  neutral: CircleDashed,
  busy: Loader,
  success: BadgeCheck,
  warning: TriangleAlert,
  danger: OctagonX,
};

function runAgain(): void {
  useSettings.setState(({ seed }) => ({ seed: seed + 1 }));
  startRun();
}

function Actions() {
  const phase = useRun((run) => run.phase);
  const hasLayout = useStudio(({ layout }) => layout !== undefined);
  const solved = useStudio((state) => {
    const result = currentCheck(state)?.result;
    return result !== undefined && objectiveOf(state.problem) === 'fit' && placesAll(state.problem, result);
  });
  if (phase !== 'idle') {
    return (
      <Button icon={phase === 'paused' ? Play : Pause} onClick={togglePause}>
        {phase === 'paused' ? 'Resume' : 'Pause'}
      </Button>
    );
  }
  return (
    hasLayout && (
      <div className="row">
        {!solved && (
          <Button icon={Sparkles} onClick={continueRun}>
            Improve
          </Button>
        )}
        <IconButton variant="secondary" icon={Dices} label="Run again with the next seed" onClick={runAgain} />
      </div>
    )
  );
}

function ProgressBar() {
  const { phase, seconds, budget } = useRun();
  return phase !== 'idle' && <progress aria-label="Time used" max={budget} value={seconds} />;
}

/** During a run they are those of its best layout, which Stop would keep, and not of whatever the search is trying. */
function useFigures(): string[] {
  const problem = useStudio((state) => state.problem);
  const layout = useStudio((state) => state.layout);
  const proved = useStudio((state) => certifiedResult(state) !== undefined);
  const idle = useRun(({ phase }) => phase === 'idle');
  const found = useRun(({ history }) => history.densities.length > 0);
  const { geometries } = useGeometries();
  return useMemo(() => {
    if (!layout || !geometries || !(idle || (found && proved))) return [plural(totalCopies(problem), 'part')];
    const [first, ...rest] = figuresOf(problem, layout, sheetsOf(problem, layout, geometries));
    return [idle ? first : `Best so far: ${first}`, ...rest];
  }, [problem, layout, geometries, idle, found, proved]);
}

/** Under the canvas: what the layout shown is worth, and how the run is going. */
export function RunBar() {
  const problem = useStudio((state) => state.problem);
  const check = useStudio(currentCheck);
  const { phase, ending, seconds } = useRun();
  const watch = useSettings((settings) => settings.watch);
  const carrying = useHand(({ carried }) => carried !== undefined);
  const { layout } = useShown();
  // While the search is watched, its best layouts only flash by.
  const settled = layout === check?.layout && !carrying && (phase === 'idle' || !watch);
  const verdict = settled ? check?.verdict : undefined;
  const { tone, title } = statusOf({ problem, phase, layout, verdict, failed: ending !== undefined });
  const Icon = ICONS[tone];
  const figures = useFigures();
  const time =
    phase !== 'idle' || ending ? [`${seconds < 1 ? formatNumber(seconds, 1) : seconds.toFixed(1)}\u00a0s`] : [];
  return (
    <div className="run-bar">
      <ProgressBar />
      <div className={`verdict ${tone}`}>
        <Icon className={tone === 'busy' ? 'spinning' : undefined} />
        <strong role="status">{title}</strong>
        <span className="hint">{[...figures, ...time].join(' · ')}</span>
      </div>
      <Chart />
      <Actions />
    </div>
  );
}
