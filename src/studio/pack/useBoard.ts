import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { objectiveOf } from '../../problem/objective.ts';
import { usePreview, usePreviews } from '../preview/geometry.ts';
import { containerShape } from '../state/problem.ts';
import { useStudio } from '../state/store.ts';
import { type Board, boardOf, type Geometries } from './board.ts';
import { useHand } from './hand.ts';
import { movedLayout, pinnedLayout } from './placements.ts';
import { shownOf, useRun } from './run.ts';
import { useSettings } from './settings.ts';

/** `fault` says why the container cannot be drawn. */
export function useGeometries(): { geometries?: Geometries; fault?: string } {
  const problem = useStudio((state) => state.problem);
  const { geometry: container, fault } = usePreview(useMemo(() => containerShape(problem.container), [problem]));
  const previews = usePreviews(useMemo(() => problem.items.map(({ shape }) => shape), [problem]));
  const geometries = useMemo(
    () => container && { container, items: previews.map(({ geometry }) => geometry) },
    [container, previews],
  );
  return { geometries, fault: fault?.message };
}

export function useShown() {
  const layout = useStudio((state) => state.layout);
  const watch = useSettings((settings) => settings.watch);
  return useRun(useShallow((run) => shownOf(run, layout, watch)));
}

/** What the canvas shows, with the part in the hand where the hand is. */
export function useBoard(geometries: Geometries | undefined): Board | undefined {
  const problem = useStudio((state) => state.problem);
  const idle = useRun(({ phase }) => phase === 'idle');
  const carried = useHand((hand) => hand.carried);
  const { layout } = useShown();
  return useMemo(() => {
    if (!geometries) return undefined;
    const settled = layout ?? pinnedLayout(problem);
    // With `fill`, copies left over are no failure.
    const withTray = !layout || (idle && objectiveOf(problem) !== 'fill');
    return boardOf(problem, carried ? movedLayout(problem, settled, carried) : settled, geometries, withTray);
  }, [problem, layout, geometries, carried, idle]);
}
