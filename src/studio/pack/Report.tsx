import { Move, X } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { Fault } from '../../certify/verdict.ts';
import type { Unplaced } from '../../problem/types.ts';
import { editProblem } from '../state/edits.ts';
import { type Check, currentCheck, useStudio } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { plural } from '../ui/numbers.ts';
import {
  coverOf,
  faultInWords,
  pinRemedies,
  type Remedy,
  reasonsFor,
  remediesFor,
  type StrayPins,
  strayPins,
} from './advice.ts';
import type { Board, Copy } from './board.ts';
import { makeRoomFor, pickCopy, useHand } from './hand.ts';
import { continueRun, startRun, steerRun, useRun } from './run.ts';
import { useSettings } from './settings.ts';
import { useGeometries } from './useBoard.ts';

const MOST_LINES = 3;

/** It can be closed until it has another `subject`. */
function Card({ title, subject, children }: { title: string; subject: unknown; children: ReactNode }) {
  const [closed, setClosed] = useState<unknown>();
  if (closed === subject) return null;
  return (
    <section className="island bottom left report" aria-label={title}>
      <div className="row">
        <h2 className="grow">{title}</h2>
        <Button variant="ghost" className="icon" icon={X} aria-label="Dismiss" onClick={() => setClosed(subject)} />
      </div>
      {children}
    </section>
  );
}

function Lines({ lines }: { lines: readonly ReactNode[] }) {
  return (
    <ul>
      {lines.slice(0, MOST_LINES).map((line, index) => (
        <li key={index}>{line}</li>
      ))}
      {lines.length > MOST_LINES && <li className="hint">and {lines.length - MOST_LINES} more</li>}
    </ul>
  );
}

function Faults({ check, board, picked }: { check: Check; board: Board; picked?: Copy }) {
  const { faults } = check.verdict;
  const copyOf = ({ parts }: Fault) => board.copies.find(({ index }) => index !== undefined && index === parts.at(-1));
  const own = faults.filter(({ parts }) => parts.some((part) => part === picked?.index));
  const roomHelps = own.length > 0 && own.every(({ kind }) => kind === 'overlap' || kind === 'spacing');
  return (
    <Card title="What is wrong" subject={faults}>
      <Lines
        lines={faults.map((fault) => (
          <button
            key={fault.message}
            type="button"
            title={fault.message}
            onClick={() => pickCopy(copyOf(fault)?.placement)}
          >
            {faultInWords(check.problem, check.layout, fault)}
          </button>
        ))}
      />
      <div className="remedies">
        {picked && roomHelps && (
          <Button icon={Move} onClick={() => makeRoomFor(picked.placement)}>
            Pin it and make room
          </Button>
        )}
        <Button onClick={continueRun}>Repair</Button>
      </div>
    </Card>
  );
}

function tryRemedy({ change, settings }: Remedy): void {
  if (change) editProblem(change);
  if (settings) useSettings.setState(settings);
  startRun();
}

function Remedies({ remedies }: { remedies: readonly Remedy[] }) {
  return (
    <div className="remedies">
      {remedies.map((remedy) => (
        <Button key={remedy.label} onClick={() => tryRemedy(remedy)}>
          {remedy.label}
        </Button>
      ))}
    </div>
  );
}

function Failure({ ending }: { ending: { error: string } }) {
  const problem = useStudio((state) => state.problem);
  const strategy = useSettings((settings) => settings.strategy);
  const otherStrategy: Remedy[] =
    strategy === 'auto' ? [] : [{ label: 'Try the Auto strategy', settings: { strategy: 'auto' } }];
  return (
    <Card title="The run failed" subject={ending}>
      <p role="alert">{ending.error}</p>
      <Remedies remedies={[{ label: 'Retry' }, ...otherStrategy, ...pinRemedies(problem)]} />
    </Card>
  );
}

function LeftOut({ unplaced, running }: { unplaced: readonly Unplaced[]; running: boolean }) {
  const problem = useStudio((state) => state.problem);
  const unplaceable = useRun(({ history }) => history.unplaceable);
  const time = useRun(({ budget }) => budget);
  const { geometries } = useGeometries();
  const cover = geometries ? coverOf(problem, geometries) : 0;
  const remedies = remediesFor(problem, { crowded: unplaced.length > unplaceable.length, cover, time });
  const count = unplaced.reduce((sum, one) => sum + one.count, 0);
  return (
    <Card title={`${plural(count, 'part')} did not fit`} subject={unplaced}>
      <Lines lines={reasonsFor(problem, unplaced)} />
      {!running && <Remedies remedies={remedies} />}
    </Card>
  );
}

function PinTrouble({ check, stray }: { check: Check; stray: StrayPins }) {
  const release = () => steerRun(stray.released, check.layout, {});
  return (
    <Card title="A pin cannot be kept" subject={check.problem}>
      <Lines lines={reasonsFor(check.problem, stray.unplaced)} />
      <div className="remedies">
        <Button onClick={release}>Release it and go on</Button>
      </div>
    </Card>
  );
}

/** Says what stands between the layout and a finished job, and offers the next step. */
export function Report({ board, picked }: { board: Board; picked: Copy | undefined }) {
  const check = useStudio(currentCheck);
  const running = useRun(({ phase }) => phase !== 'idle');
  const ending = useRun((run) => run.ending);
  const unplaceable = useRun(({ history }) => history.unplaceable);
  const carrying = useHand(({ carried }) => carried !== undefined);
  const stray = useMemo(() => check?.result && strayPins(check.problem, check.layout), [check]);
  if (carrying) return null;
  if (check && stray) return <PinTrouble check={check} stray={stray} />;
  if (running) return unplaceable.length > 0 && <LeftOut unplaced={unplaceable} running />;
  if (ending && 'error' in ending) return <Failure ending={ending} />;
  // After a run that found nothing, the layout from before it is still shown, and may well be valid.
  const fellShort = ending?.result.status === 'partial' || (ending?.result.status === 'failed' && !check?.result);
  if (fellShort) return <LeftOut unplaced={ending.result.unplaced} running={false} />;
  return check && check.verdict.faults.length > 0 && <Faults check={check} board={board} picked={picked} />;
}
