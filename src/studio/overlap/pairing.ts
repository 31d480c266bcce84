import { useMemo } from 'react';
import { toRadians } from '../../geometry/matrix.ts';
import type { Item, Problem } from '../../problem/types.ts';
import type { PavingRequest } from '../../workers/pavingApi.ts';
import { canTurn, containerShape } from '../state/problem.ts';
import { type Selection, useStudio } from '../state/store.ts';
import { type Choice, useOverlap } from './state.ts';

/** The two shapes on show. */
export interface Pairing {
  readonly reference: Selection;
  readonly moving: number;
  readonly request: PavingRequest;
}

const firstAngle = ({ rotation = 'free' }: Item) => (rotation === 'free' ? 0 : toRadians(rotation[0]));

/** Until the person chooses, the selected part moves around the first. */
function pairingOf({ items, container }: Problem, choice: Choice, selection?: Selection): Pairing | undefined {
  const exists = (item?: Selection): item is number => typeof item === 'number' && item < items.length;
  const moving = [choice.moving, selection, 0].find(exists);
  if (moving === undefined) return undefined;
  const wanted = choice.reference ?? (selection === 'container' ? selection : 0);
  const reference = wanted === 'container' || exists(wanted) ? wanted : 0;
  const fixed = reference === 'container' ? undefined : items[reference];
  const rotation =
    choice.rotation ?? (canTurn(items[moving].rotation) || (fixed !== undefined && canTurn(fixed.rotation)));
  const request = {
    reference: fixed?.shape ?? containerShape(container),
    container: !fixed,
    moving: items[moving].shape,
    angle: rotation ? undefined : firstAngle(items[moving]) - (fixed ? firstAngle(fixed) : 0),
    epsilon: choice.epsilon,
  };
  return { reference, moving, request };
}

/** Undefined while the problem has no parts. */
export function usePairing(): Pairing | undefined {
  const problem = useStudio((state) => state.problem);
  const selection = useStudio((state) => state.selection);
  const choice = useOverlap((state) => state.choice);
  return useMemo(() => pairingOf(problem, choice, selection), [problem, choice, selection]);
}

// Choices made for one project or unit mean nothing in the next, and a part picked in the list should be on show.
useStudio.subscribe(({ opened, selection, problem }, before) => {
  if (opened !== before.opened || problem.units !== before.problem.units) useOverlap.setState({ choice: {} });
  else if (selection !== before.selection && selection !== undefined) {
    const picked = selection === 'container' ? { reference: selection } : { moving: selection };
    useOverlap.setState(({ choice }) => ({ choice: { ...choice, ...picked, epsilon: undefined } }));
  }
});
