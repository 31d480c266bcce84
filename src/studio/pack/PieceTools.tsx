import { FlipVertical2, Pin, RotateCcw, RotateCw, SquareArrowOutUpRight } from 'lucide-react';
import { boxCentre } from '../../geometry/box.ts';
import type { Placement } from '../../problem/types.ts';
import { roundStep } from '../canvas/camera.ts';
import { useCamera } from '../canvas/Painter.tsx';
import { itemName } from '../state/edits.ts';
import { useShortcuts } from '../state/shortcuts.ts';
import { useStudio } from '../state/store.ts';
import { IconButton } from '../ui/Button.tsx';
import { canTurn } from './drags.ts';
import { moveCopy, pick, togglePin } from './hand.ts';
import { nextAllowed, pivoted } from './placements.ts';
import { isRunning, togglePause } from './run.ts';
import type { Piece, Scene } from './scene.ts';

const NUDGE_PX = 1;
const LARGE_NUDGE_PX = 10;
const ARROWS = ['arrowleft', 'arrowup', 'arrowdown', 'arrowright'];

/** The toolbar and the keys for the copy that is picked. */
export function PieceTools({ scene, piece }: { scene: Scene; piece: Piece | undefined }) {
  const problem = useStudio((state) => state.problem);
  const { scale } = useCamera();
  const { rotation = 'free', mirror = false } = piece ? problem.items[piece.placement.item] : {};

  const change = (to: (from: Placement, piece: Piece) => Placement | undefined) =>
    piece !== undefined && moveCopy(piece.placement, to(piece.placement, piece), 'move a copy');
  const turn = (direction: 1 | -1) =>
    change((from, { geometry }) =>
      pivoted(from, boxCentre(geometry.bounds), { angle: nextAllowed(rotation, from.angle, direction) }),
    );
  const flip = () =>
    mirror && change((from, { geometry }) => pivoted(from, boxCentre(geometry.bounds), { mirrored: !from.mirrored }));
  const takeOut = () => !isRunning() && change(() => undefined);
  const pin = () => piece !== undefined && togglePin(piece.placement);
  const nudge = ({ key, shiftKey }: KeyboardEvent) => {
    const step = roundStep(scale, shiftKey ? LARGE_NUDGE_PX : NUDGE_PX);
    const along = (plus: string, minus: string) => step * (Number(key === plus) - Number(key === minus));
    return change((from) => ({
      ...from,
      x: from.x + along('ArrowRight', 'ArrowLeft'),
      y: from.y + along('ArrowUp', 'ArrowDown'),
    }));
  };
  const pickNext = (direction: 1 | -1) => {
    const placed = scene.pieces.filter(({ index }) => index !== undefined);
    pick(placed.at(piece ? (placed.indexOf(piece) + direction) % placed.length : 0)?.placement);
  };
  useShortcuts('Layout', [
    { keys: ']', label: 'Pick the next part', run: () => pickNext(1) },
    { keys: '[', label: 'Pick the part before', run: () => pickNext(-1) },
    { keys: ARROWS.join(' '), label: 'Move it', run: nudge },
    { keys: ARROWS.map((arrow) => `shift+${arrow}`).join(' '), label: 'Move it further', run: nudge },
    { keys: 'r', label: 'Turn it left', run: () => turn(1) },
    { keys: 'shift+r', label: 'Turn it right', run: () => turn(-1) },
    { keys: 'm', label: 'Mirror it', run: flip },
    { keys: 'p', label: 'Pin or release it', run: pin },
    { keys: 'delete backspace', label: 'Take it out', run: takeOut },
    { keys: 'escape', label: 'Let go of it', run: () => pick(undefined) },
    { keys: 'k', label: 'Pause or resume', run: togglePause },
  ]);

  if (!piece) return null;
  const fixed = !canTurn(rotation);
  return (
    <div className="island top centre" role="toolbar" aria-label="Picked part">
      <span className="piece-name">{itemName(problem, piece.placement.item)}</span>
      <hr />
      <IconButton icon={Pin} label="Pin" keys="p" pressed={piece.pinned} onClick={pin} />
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
