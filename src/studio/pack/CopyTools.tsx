import { ArrowDownToDot, Blend, FlipVertical2, Pin, RotateCcw, RotateCw, SquareArrowOutUpRight } from 'lucide-react';
import { boxCentre } from '../../geometry/box.ts';
import { goalOf } from '../../job/goal.ts';
import type { Placement } from '../../problem/types.ts';
import { roundStep } from '../canvas/camera.ts';
import { useCamera } from '../canvas/Painter.tsx';
import { showInOverlap } from '../overlap/visit.ts';
import { canTurn, itemName } from '../state/problem.ts';
import { ARROW_KEYS, arrowStep, SHIFT_ARROW_KEYS, useShortcuts } from '../state/shortcuts.ts';
import { useStudio } from '../state/store.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { type DrawnLayout, type ShownCopy, shiftedCopy } from './board.ts';
import { focusLayout } from './focus.ts';
import { freeSpotFor } from './freeSpot.ts';
import { moveCopy, pickCopy, setPinned } from './hand.ts';
import { nearestCopy } from './nearestCopy.ts';
import { listedAngles, nearestAllowed, nextAllowed, pivoted, sidesLeft } from './placements.ts';
import { togglePause } from './run.ts';
import { useRun } from './runState.ts';
import { useShown } from './useBoard.ts';

const NUDGE_PX = 1;
const LARGE_NUDGE_PX = 10;

/** The epsilon of the run, if it paves. */
const pavedAt = () => useRun.getState().history.pavings.at(-1)?.epsilon;

interface CopyToolsProps {
  readonly board: DrawnLayout;
  readonly copy: ShownCopy | undefined;
  /** Indices of the placements that are marked. */
  readonly colliding: ReadonlySet<number>;
}

/** The toolbar and the keys for the copy that is picked. */
export function CopyTools({ board, copy, colliding }: CopyToolsProps) {
  const problem = useStudio((state) => state.problem);
  const { scale } = useCamera();
  const item = copy && problem.items[copy.placement.item];
  const { tilt = 0 } = item ?? {};
  const anglesAt = ({ sheet }: Placement, mirrored: boolean) =>
    item ? listedAngles(item, board.sheets[sheet].grain, mirrored) : 'free';
  const { layout } = useShown();
  const alike = layout?.placements.filter((placement) => placement.item === copy?.placement.item) ?? [];
  const mirror = item !== undefined && sidesLeft(item, alike)[copy?.placement.mirrored ? 0 : 1] > 0;

  const running = useRun(({ phase }) => phase !== 'idle');
  const [placed, waiting] = copy?.index === undefined ? [undefined, copy] : [copy, undefined];

  const change = (to: (from: Placement, copy: ShownCopy) => Placement | undefined) =>
    placed !== undefined && moveCopy(placed.id, to(placed.placement, placed), 'move a copy');
  const place = () => {
    if (!waiting) return false;
    moveCopy(waiting.id, freeSpotFor(board, waiting, problem), {});
    return focusLayout();
  };
  const turn = (direction: 1 | -1) =>
    change((from, { geometry }) =>
      pivoted(from, boxCentre(geometry.bounds), {
        angle: nextAllowed(anglesAt(from, from.mirrored), from.angle, direction, tilt),
      }),
    );
  const flip = () =>
    mirror &&
    change((from, { geometry }) => {
      const mirrored = !from.mirrored;
      const angle = nearestAllowed(anglesAt(from, mirrored), from.angle, tilt);
      return pivoted(from, boxCentre(geometry.bounds), { mirrored, angle });
    });
  const takeOut = () => !running && placed !== undefined && moveCopy(placed.id, undefined, {});
  const pin = () => placed !== undefined && setPinned(placed.id, placed.placement, !placed.pinned);
  const nudge = (event: KeyboardEvent) => {
    const step = arrowStep(event, roundStep(scale, event.shiftKey ? LARGE_NUDGE_PX : NUDGE_PX));
    return waiting ? place() : change((_, from) => shiftedCopy(board, from, step));
  };
  // Overlaps come and go too quickly in a run for a button to follow them.
  const counts = ({ index, placement }: ShownCopy) =>
    index !== undefined && placement.sheet === placed?.placement.sheet && (running || colliding.has(index));
  const rivals = placed && counts(placed) ? board.copies.filter((other) => other !== placed && counts(other)) : [];
  // The Overlap view knows the container only as it is defined.
  const wall =
    placed && counts(placed) && !problem.rack && !goalOf(problem).resizes
      ? board.sheets[placed.placement.sheet]
      : undefined;
  const explain = () => {
    const fixed = placed && nearestCopy(placed, rivals, wall);
    if (!fixed) return false;
    if (useRun.getState().phase === 'running') togglePause();
    return showInOverlap(
      fixed === 'container' ? fixed : fixed.placement,
      placed.placement,
      running ? pavedAt() : undefined,
    );
  };
  const pickNext = (direction: 1 | -1) => {
    // The waiting copies of a part are all alike, so only the first is a stop.
    const stops = board.copies.filter((one, at, all) => {
      const before = all[at - 1];
      return one === copy || one.index !== undefined || before?.index !== undefined || before?.id.item !== one.id.item;
    });
    const next = copy ? (stops.indexOf(copy) + direction) % stops.length : Math.min(0, direction);
    pickCopy(stops.at(next)?.id);
    focusLayout();
  };
  useShortcuts('Layout', [
    { keys: ']', label: 'Pick the next part', run: () => pickNext(1) },
    { keys: '[', label: 'Pick the part before', run: () => pickNext(-1) },
    { keys: 'enter', label: 'Place a waiting part', run: place },
    { keys: ARROW_KEYS, label: 'Move it', run: nudge },
    { keys: SHIFT_ARROW_KEYS, label: 'Move it further', run: nudge },
    { keys: 'r', label: 'Turn it left', run: () => turn(1) },
    { keys: 'shift+r', label: 'Turn it right', run: () => turn(-1) },
    { keys: 'm', label: 'Mirror it', run: flip },
    { keys: 'p', label: 'Pin or release it', run: pin },
    { keys: 'o', label: 'Show it in Overlap with what is nearest', run: explain },
    { keys: 'delete backspace', label: 'Take it out', run: takeOut },
    { keys: 'escape', label: 'Let go of it', run: () => pickCopy(undefined) },
    { keys: 'k', label: 'Pause or resume', run: togglePause },
  ]);

  if (!copy) return null;
  const fixed = !canTurn(anglesAt(copy.placement, false)) && tilt === 0;
  return (
    <div className="island top centre" role="toolbar" aria-label="Picked part">
      <span className="copy-name">{itemName(problem, copy.placement.item)}</span>
      <hr />
      {waiting ? (
        <Button variant="ghost" icon={ArrowDownToDot} onClick={place}>
          Place
        </Button>
      ) : (
        <>
          <IconButton icon={Pin} label="Pin" keys="p" pressed={copy.pinned} onClick={pin} />
          <IconButton icon={RotateCcw} label="Turn left" keys="r" disabled={fixed} onClick={() => turn(1)} />
          <IconButton icon={RotateCw} label="Turn right" keys="shift+r" disabled={fixed} onClick={() => turn(-1)} />
          <IconButton icon={FlipVertical2} label="Mirror" keys="m" disabled={!mirror} onClick={flip} />
          <IconButton
            icon={SquareArrowOutUpRight}
            label="Take out"
            keys="delete"
            disabled={running}
            onClick={takeOut}
          />
          {(wall || rivals.length > 0) && (
            <IconButton icon={Blend} label="Show in Overlap" keys="o" onClick={explain} />
          )}
        </>
      )}
    </div>
  );
}
