import { create } from 'zustand';
import type { Layout, Placement } from '../../problem/types.ts';
import { commit, type EditKey, select, useStudio } from '../state/store.ts';
import { isPinned, type Move, movedLayout, movedPins, pinnedLayout } from './placements.ts';
import { isRunning, shownLayout, steerRun } from './run.ts';

interface Hand {
  /** The copy that was last touched, where it then lay. */
  readonly picked?: Placement;
  /** A drag that the project has not caught up with. */
  readonly carried?: Omit<Move, 'pin'>;
}

/** Each steer restarts the search from a new layout, and it needs a moment to get anywhere. */
const STEER_EVERY_MS = 150;

export const useHand = create<Hand>(() => ({}));

const layoutInHand = (): Layout => shownLayout() ?? pinnedLayout(useStudio.getState().problem);

export function pickCopy(picked: Placement | undefined): void {
  useHand.setState({ picked });
  if (picked) select(picked.item);
}

/** With `steer`, the other parts make way. */
function apply(move: Move, key: EditKey, steer: boolean): void {
  const before = useStudio.getState().problem;
  const layout = movedLayout(before, layoutInHand(), move);
  const problem = movedPins(before, move);
  if (steer) steerRun(problem, layout, key);
  else commit({ problem, layout: layout.placements.length > 0 ? layout : undefined }, key);
  useHand.setState({ picked: move.to, carried: undefined });
}

/** During a run, moving a copy pins it. Otherwise it stays as pinned or as free as it was. */
export function moveCopy(
  from: Placement | undefined,
  to: Placement | undefined,
  key: EditKey,
  steer = isRunning(),
): void {
  const pin = steer || (from !== undefined && isPinned(useStudio.getState().problem, from));
  apply({ from, to, pin }, key, steer);
}

export function togglePin(copy: Placement): void {
  apply({ from: copy, to: copy, pin: !isPinned(useStudio.getState().problem, copy) }, {}, isRunning());
}

export const makeRoomFor = (copy: Placement): void => moveCopy(copy, copy, {}, true);

/** Follows one drag of a copy. One that begins in a run keeps the search going, also if that ends meanwhile. */
export function carry(start: Placement | undefined) {
  const key = {};
  const steer = isRunning();
  let from = start;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const settle = () => {
    clearTimeout(timer);
    timer = undefined;
    const to = useHand.getState().carried?.to;
    if (!to) return;
    moveCopy(from, to, key, steer);
    from = to;
  };
  return {
    moveTo(to: Placement) {
      useHand.setState({ picked: to, carried: { from, to } });
      if (steer) timer ??= setTimeout(settle, from === start ? 0 : STEER_EVERY_MS);
    },
    /** A copy that is dropped clear of every sheet goes back to wait, and no pin holds it out there. */
    drop(offSheet = false) {
      if (offSheet) {
        clearTimeout(timer);
        moveCopy(from, undefined, key, steer);
      } else settle();
    },
    cancel() {
      clearTimeout(timer);
      useHand.setState({ picked: from, carried: undefined });
    },
  };
}
