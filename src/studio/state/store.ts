import { temporal } from 'zundo';
import { create } from 'zustand';
import type { Verdict } from '../../certify/verdict.ts';
import type { Layout, Problem, Result } from '../../problem/types.ts';

export type View = 'shapes' | 'overlap' | 'pack';

/** An index into the problem's items, or its container. */
export type Selection = number | 'container';

/** What is saved, and what undo restores. */
export interface Project {
  readonly problem: Problem;
  readonly layout?: Layout;
}

/** The certificate's word on exactly this problem and layout. There is a `result` only if it is certified. */
export interface Check extends Required<Project> {
  readonly verdict: Verdict;
  readonly result?: Result;
}

export interface StudioState extends Project {
  readonly check?: Check;
  /** With nothing selected, the Shapes view starts a new part. */
  readonly selection: Selection | undefined;
  readonly view: View;
  /** Counts the projects opened, so that views can start afresh with each. */
  readonly opened: number;
}

/** Successive edits with one key are one undo step: a string's until a pause, an object's (a drag, a run) for good. */
export type EditKey = string | object;

const UNDO_LIMIT = 200;
const COALESCE_MS = 1000;

export const BLANK_PROBLEM: Problem = {
  format: 'curvepack/1',
  name: 'Untitled',
  units: 'mm',
  container: { width: 300, height: 200 },
  items: [],
};

export const useStudio = create<StudioState>()(
  temporal((): StudioState => ({ problem: BLANK_PROBLEM, selection: undefined, view: 'pack', opened: 0 }), {
    partialize: ({ problem, layout, opened }) => ({ problem, layout, opened }),
    equality: (a, b) => a.problem === b.problem && a.layout === b.layout,
    limit: UNDO_LIMIT,
  }),
);

// Undo and removal can take the selected part away.
useStudio.subscribe(({ selection, problem: { items } }) => {
  if (typeof selection === 'number' && selection >= items.length) select(items.length ? items.length - 1 : undefined);
});

let lastEdit: { key?: EditKey; time: number } = { time: 0 };

export function commit(change: Partial<StudioState>, key?: EditKey): void {
  const history = useStudio.temporal.getState();
  const time = performance.now();
  const recent = typeof key === 'object' || time - lastEdit.time < COALESCE_MS;
  if (key !== undefined && key === lastEdit.key && recent) history.pause();
  lastEdit = { key, time };
  useStudio.setState(change);
  history.resume();
}

function travel(direction: 'undo' | 'redo'): void {
  lastEdit = { time: 0 };
  useStudio.temporal.getState()[direction]();
}

export const undo = (): void => travel('undo');
export const redo = (): void => travel('redo');
export const select = (selection: Selection | undefined): void => useStudio.setState({ selection });
export const showView = (view: View): void => useStudio.setState({ view });
export const editShape = (selection: Selection | undefined): void => useStudio.setState({ selection, view: 'shapes' });

let projectsOpened = 0;

/** Undo brings the project before it back. */
export function openProject({ problem, layout }: Project, key?: EditKey): void {
  commit({ problem, layout, selection: problem.items.length ? 0 : undefined, opened: ++projectsOpened }, key);
}

/** Tied to the very objects it was made for, so no edit can leave a stale verdict standing. */
export function currentCheck({ check, problem, layout }: StudioState): Check | undefined {
  return check && check.problem === problem && check.layout === layout ? check : undefined;
}

/** The layout as a result file, if it is proved. */
export const certifiedResult = (state: StudioState): Result | undefined => currentCheck(state)?.result;

/** The content of a project file: a problem file with the layout as one more key. */
export const projectJson = ({ problem, layout }: Project): object => ({ ...problem, layout });
