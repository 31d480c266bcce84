import { FlipVertical2, Pin, RotateCcw, RotateCw, SquareArrowOutUpRight } from 'lucide-react';
import { boxCentre } from '../../geometry/box.ts';
import type { Placement } from '../../problem/types.ts';
import { roundStep } from '../canvas/camera.ts';
import { useCamera } from '../canvas/Painter.tsx';
import { canTurn, itemName } from '../state/problem.ts';
import { ARROW_KEYS, arrowStep, SHIFT_ARROW_KEYS, useShortcuts } from '../state/shortcuts.ts';
import { useStudio } from '../state/store.ts';
import { IconButton } from '../ui/Button.tsx';
import type { Board, Copy } from './board.ts';
import { moveCopy, pickCopy, togglePin } from './hand.ts';
import { nextAllowed, pivoted } from './placements.ts';
import { isRunning, togglePause } from './run.ts';

const NUDGE_PX = 1;
const LARGE_NUDGE_PX = 10;

/** The toolbar and the keys for the copy that is picked. */
export function CopyTools({ board, copy }: { board: Board; copy: Copy | undefined }) {
  const problem = useStudio((state) => state.problem);
  const { scale } = useCamera();
  const { rotation = 'free', mirror = false } = copy ? problem.items[copy.placement.item] : {};

  const change = (to: (from: Placement, copy: Copy) => Placement | undefined) =>
    copy !== undefined && moveCopy(copy.placement, to(copy.placement, copy), 'move a copy');
  const turn = (direction: 1 | -1) =>
    change((from, { geometry }) =>
      pivoted(from, boxCentre(geometry.bounds), { angle: nextAllowed(rotation, from.angle, direction) }),
    );
  const flip = () =>
    mirror && change((from, { geometry }) => pivoted(from, boxCentre(geometry.bounds), { mirrored: !from.mirrored }));
  const takeOut = () => !isRunning() && change(() => undefined);
  const pin = () => copy !== undefined && togglePin(copy.placement);
  const nudge = (event: KeyboardEvent) => {
    const [dx, dy] = arrowStep(event, roundStep(scale, event.shiftKey ? LARGE_NUDGE_PX : NUDGE_PX));
    return change((from) => ({ ...from, x: from.x + dx, y: from.y + dy }));
  };
  const pickNext = (direction: 1 | -1) => {
    const placed = board.copies.filter(({ index }) => index !== undefined);
    pickCopy(placed.at(copy ? (placed.indexOf(copy) + direction) % placed.length : 0)?.placement);
  };
  useShortcuts('Layout', [
    { keys: ']', label: 'Pick the next part', run: () => pickNext(1) },
    { keys: '[', label: 'Pick the part before', run: () => pickNext(-1) },
    { keys: ARROW_KEYS, label: 'Move it', run: nudge },
    { keys: SHIFT_ARROW_KEYS, label: 'Move it further', run: nudge },
    { keys: 'r', label: 'Turn it left', run: () => turn(1) },
    { keys: 'shift+r', label: 'Turn it right', run: () => turn(-1) },
    { keys: 'm', label: 'Mirror it', run: flip },
    { keys: 'p', label: 'Pin or release it', run: pin },
    { keys: 'delete backspace', label: 'Take it out', run: takeOut },
    { keys: 'escape', label: 'Let go of it', run: () => pickCopy(undefined) },
    { keys: 'k', label: 'Pause or resume', run: togglePause },
  ]);

  if (!copy) return null;
  const fixed = !canTurn(rotation);
  return (
    <div className="island top centre" role="toolbar" aria-label="Picked part">
      <span className="copy-name">{itemName(problem, copy.placement.item)}</span>
      <hr />
      <IconButton icon={Pin} label="Pin" keys="p" pressed={copy.pinned} onClick={pin} />
      <IconButton icon={RotateCcw} label="Turn left" keys="r" disabled={fixed} onClick={() => turn(1)} />
      <IconButton icon={RotateCw} label="Turn right" keys="shift+r" disabled={fixed} onClick={() => turn(-1)} />
      <IconButton icon={FlipVertical2} label="Mirror" keys="m" disabled={!mirror} onClick={flip} />
      <IconButton
        icon={SquareArrowOutUpRight}
        label="Take out"
        keys="delete"
        disabled={isRunning()}
        onClick={takeOut}
      />
    </div>
  );
}
