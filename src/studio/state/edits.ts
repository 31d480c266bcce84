import { isStrip, objectiveOf } from '../../problem/objective.ts';
import type { ContainerSpec, Item, Layout, Problem } from '../../problem/types.ts';
import type { ShapeSpec } from '../../shape/types.ts';
import { notify, notifyError } from './notices.ts';
import { copiesOf, excessOf, withPins } from './problem.ts';
import { commit, type EditKey, type Selection, select, useStudio } from './store.ts';

/** A layout outlives an edit that leaves its shapes and its container as they were. */
function survivingLayout(layout: Layout | undefined, before: Problem, after: Problem): Layout | undefined {
  if (!layout || before.container !== after.container || objectiveOf(before) !== objectiveOf(after)) return undefined;
  if (layout.placements.some(({ item }) => after.items[item]?.shape !== before.items[item].shape)) return undefined;
  const room = after.items.map(copiesOf);
  const placements = layout.placements.filter(({ item }) => room[item]-- > 0);
  if (placements.length === 0) return undefined;
  return placements.length === layout.placements.length ? layout : { ...layout, placements };
}

/** Only the goal `sheets` has more than one, and no more than its stock. */
function withoutPinsOnLostSheets(problem: Problem): Problem {
  const sheets = objectiveOf(problem) === 'sheets' ? (problem.stock ?? Infinity) : 1;
  if (!problem.items.some(({ pins }) => pins?.some(({ sheet }) => sheet >= sheets))) return problem;
  notify({ tone: 'info', text: 'The pins on sheets that are gone have been released.' });
  const kept = ({ pins }: Item) => pins?.filter(({ sheet }) => sheet < sheets);
  return { ...problem, items: problem.items.map((item) => withPins(item, kept(item))) };
}

export function editProblem(change: Partial<Problem>, key?: EditKey): void {
  const { problem: before, layout } = useStudio.getState();
  const excess = excessOf(change.items ?? []);
  if (excess) {
    notifyError(excess);
    return;
  }
  const problem = withoutPinsOnLostSheets({ ...before, ...change });
  commit({ problem, layout: survivingLayout(layout, before, problem) }, key);
}

export function editItem(index: number, change: Partial<Item>, key?: EditKey): void {
  const { items } = useStudio.getState().problem;
  const item = { ...items[index], ...change };
  editProblem({ items: items.with(index, withPins(item, item.pins?.slice(0, copiesOf(item)))) }, key);
}

/** Keeps the objective one that the container allows. */
export function setContainer(container: ContainerSpec, key?: EditKey): void {
  const objective = objectiveOf(useStudio.getState().problem);
  const otherwise = objective === 'strip' ? 'fit' : objective;
  editProblem({ container, objective: isStrip(container) ? 'strip' : otherwise }, key);
}

/** A part's `cut` marks would be exported in place of its new outline, so they go. */
export function setShape(target: Selection, shape: ShapeSpec, key?: EditKey): void {
  if (target === 'container') {
    setContainer(shape, key);
    return;
  }
  const artwork = useStudio.getState().problem.items[target].artwork?.filter(({ role }) => role !== 'cut');
  editItem(target, { shape, artwork: artwork?.length ? artwork : undefined }, key);
}

function unusedName(wanted: string, taken: Set<string | undefined>): string {
  const stem = wanted.replace(/ \d+$/, '');
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
  taken.add(name);
  return name;
}

/** Selects the first of the new parts. */
export function addItems(added: readonly Item[], key?: EditKey): void {
  const { items } = useStudio.getState().problem;
  const taken = new Set(items.map(({ name }) => name));
  const named = added.map((item) => ({ ...item, name: unusedName(item.name ?? 'part', taken) }));
  editProblem({ items: [...items, ...named] }, key);
  select(items.length);
}

export function duplicateItem(index: number): void {
  addItems([{ ...useStudio.getState().problem.items[index], pins: undefined }]);
}

export function removeItem(index: number): void {
  const { problem, layout } = useStudio.getState();
  const placements = (layout?.placements ?? [])
    .filter(({ item }) => item !== index)
    .map((placement) => (placement.item > index ? { ...placement, item: placement.item - 1 } : placement));
  commit({
    problem: { ...problem, items: problem.items.toSpliced(index, 1) },
    layout: placements.length ? { ...layout, placements } : undefined,
  });
}
