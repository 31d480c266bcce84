import { Download } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Point } from '../../geometry/types.ts';
import { goalOf, seeksAnyFit } from '../../job/goal.ts';
import type { Sweep, SweepPoint } from '../../sweep/sweep.ts';
import { FIGURES, figuresIn, inRisingOrder, type SweepFigure, sweepCsv } from '../../sweep/table.ts';
import { useStudio } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { Select } from '../ui/choices.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { download, fileStem } from '../ui/download.ts';
import { formatNumber, plural } from '../ui/numbers.ts';
import { Plot } from '../ui/Plot.tsx';
import { linearScale } from '../ui/plotScale.ts';
import { LayoutThumbnail } from './LayoutThumbnail.tsx';
import { SweepForm, VARIABLE_NAMES } from './SweepForm.tsx';
import { continueSweep, isSweepOf, openPoint, stopSweep, useSweep } from './session.ts';
import './sweep.css';

const FIGURE_NAMES: Record<SweepFigure, string> = {
  scale: 'Scale',
  length: 'Length',
  gap: 'Gap',
  cost: 'Cost',
  sheets: 'Sheets',
  density: 'Density',
  placed: 'Parts placed',
  seconds: 'Seconds',
  paving: 'Seconds paving',
  search: 'Seconds searching',
  evaluations: 'Evaluations',
};

const TELLS_OF_SHORTFALL: readonly SweepFigure[] = ['placed', 'density'];

interface ResultsProps {
  readonly sweep: Sweep;
  readonly points: readonly SweepPoint[];
  readonly figure: SweepFigure;
}

function SweepPlot({ sweep: { variable, values }, points, figure }: ResultsProps) {
  const dots = points.flatMap((point): Point[] => {
    const value = FIGURES[figure](point.result);
    // The time of a run that did not finish is only its budget.
    const isCutShort = point.result.status !== 'packed' && !TELLS_OF_SHORTFALL.includes(figure);
    return value === undefined || isCutShort ? [] : [[Number(point[variable]), value]];
  });
  const heights = dots.map(([, height]) => height);
  return (
    <Plot
      names={[FIGURE_NAMES[figure], VARIABLE_NAMES[variable].toLowerCase()]}
      x={linearScale(values, variable !== 'epsilon')}
      y={linearScale(heights, heights.every(Number.isInteger))}
      // One seed does not lead to the next.
      lines={variable === 'seed' ? [] : [dots]}
      dots={dots}
    />
  );
}

function captionOf({ result }: SweepPoint, figure: SweepFigure): string {
  if (result.status === 'failed') return 'No layout';
  const leftOut = result.unplaced.reduce((sum, { count }) => sum + count, 0);
  if (result.status === 'partial') return `${plural(leftOut, 'part')} left out`;
  return `${FIGURE_NAMES[figure]} ${formatNumber(FIGURES[figure](result) ?? 0, 5)}`;
}

function Thumbnails({ sweep, points, figure, onOpened }: ResultsProps & { onOpened: () => void }) {
  const geometries = useSweep((state) => state.geometries);
  const problem = useStudio((state) => state.problem);
  const current = isSweepOf(sweep, problem);
  const open = (point: SweepPoint) => {
    openPoint(point);
    onOpened();
  };
  return (
    <>
      <p className="hint">
        {current
          ? 'Click a layout to open it. Undo brings back the one you have.'
          : 'The project has changed since this sweep, so its layouts cannot be opened.'}
      </p>
      <div className="cards sweep-layouts">
        {points.map((point) => (
          <button
            key={point[sweep.variable]}
            type="button"
            className="card"
            disabled={!current || !point.result.certified}
            onClick={() => open(point)}
          >
            <LayoutThumbnail problem={sweep.problem} layout={point.result} geometries={geometries} />
            <strong>{`${VARIABLE_NAMES[sweep.variable]} ${point[sweep.variable]}`}</strong>{' '}
            <span className="hint">{captionOf(point, figure)}</span>
          </button>
        ))}
      </div>
    </>
  );
}

function Results({ sweep, onOpened }: { sweep: Sweep; onOpened: () => void }) {
  const { points: made, underWay } = useSweep();
  const [chosen, setChosen] = useState<SweepFigure>();
  const points = inRisingOrder(sweep, made);
  const figures = figuresIn(sweep, points);
  // Where any fit will do, the density is fixed, and the time is what differs.
  const timed = seeksAnyFit(goalOf(sweep.problem)) && sweep.options.strategy !== 'auto';
  const figure = chosen && figures.includes(chosen) ? chosen : timed ? 'seconds' : (figures[0] ?? 'density');
  const save = () => download(`${fileStem(sweep.problem.name)}-sweep.csv`, sweepCsv(sweep, points), 'text/csv');
  return (
    <>
      <div className="row sweep-progress">
        <strong className="grow" aria-live="polite">
          {points.length} of {plural(sweep.values.length, 'run')} done{underWay && '…'}
        </strong>
        {!underWay && points.length < sweep.values.length && <Button onClick={continueSweep}>Go on</Button>}
        {points.length > 0 && (
          <>
            <Select
              label="Plot"
              hideLabel
              value={figure}
              options={figures.map((value) => ({ value, label: FIGURE_NAMES[value] }))}
              onChange={setChosen}
            />
            <Button icon={Download} onClick={save}>
              Save CSV
            </Button>
          </>
        )}
      </div>
      <SweepPlot sweep={sweep} points={points} figure={figure} />
      {points.some(({ result }) => result.status !== 'packed') && (
        <p className="hint">Some runs did not place every part. More time for each may help.</p>
      )}
      {points.length > 0 && <Thumbnails sweep={sweep} points={points} figure={figure} onOpened={onOpened} />}
    </>
  );
}

/** Closing it stops the sweep, and keeps what that has found. */
export function SweepDialog({ onClose }: { onClose: () => void }) {
  const sweep = useSweep((state) => state.sweep);
  const fault = useSweep((state) => state.fault);
  const hasParts = useStudio(({ problem }) => problem.items.length > 0);
  useEffect(() => stopSweep, []);
  return (
    <Dialog title="Sweep" wide onClose={onClose}>
      <div className="sweep">
        {hasParts ? <SweepForm /> : <p>Add a part first.</p>}
        {fault && (
          <p role="alert" className="sweep-fault">
            {fault}
          </p>
        )}
        {sweep && <Results sweep={sweep} onOpened={onClose} />}
      </div>
    </Dialog>
  );
}
