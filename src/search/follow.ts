import type { Assignment, SearchContext, Steps, Strategy } from '../engines/context.ts';
import { ENGINES, type EngineName } from '../engines/engines.ts';
import { firstLayout } from '../engines/greedy/greedy.ts';
import { onChannel, within } from '../engines/sideContext.ts';
import { InputError } from '../errors.ts';
import { wantedCopies } from '../job/demand.ts';
import { isBetter } from '../job/measure.ts';
import type { Layout } from '../problem/types.ts';
import { searchOrder } from './order/order.ts';
import { needsRehearsal, type RouteOptions, routeFor, type Stage } from './route.ts';
import { refusalOf } from './strategies.ts';

/** The last ends at this share of the budget, and each is so many times as long as the one before. */
const REHEARSAL = { share: 0.125, growth: 4, leastSeconds: 1.8 };

interface Running {
  readonly began: number;
  /** Its time, as a share of what another engine gets. */
  weight(): number;
  /** It is in the middle of an offer, which is not to be cut short: the layout may well be the answer. */
  isOffering(): boolean;
  /** Takes one step. False once it has ended. */
  step(): boolean;
}

/** Shares the budget out, until all have ended. */
function* byTurns(context: SearchContext, engines: readonly Running[]): Steps {
  const running = engines.map((engine) => ({ engine, used: 0 }));
  while (running.length > 0) {
    const next =
      running.find(({ engine }) => engine.isOffering()) ??
      running.reduce((least, other) => (other.used < least.used ? other : least));
    const before = context.spent();
    if (!next.engine.step()) running.splice(running.indexOf(next), 1);
    if (engines.length > 1 || running.length > 0) yield;
    next.used += (context.spent() - before) / next.engine.weight();
  }
}

/**
 * Runs the stages of a route until the time is up. Engines, and the turns that they take, last from one stage to the
 * next. With an `opening` they begin there, and what has been found before is only their lead.
 */
export function* followRoute(context: SearchContext, route: readonly Stage[], opening?: Layout): Steps {
  const engines = new Map<EngineName, Running>();
  const turns = new Map<string, Steps>();
  const rehearsed = opening && context.best();
  let first = opening ?? context.start;
  let stage = route[0];
  let hasGained = true;
  let leader: EngineName | undefined;

  const begin = (name: EngineName): Running => {
    const start = first ?? { placements: [] };
    const best = context.best();
    const from = (stage.fromBest && best !== rehearsed && best) || start;
    const brief: Assignment = {
      start,
      from,
      lead: rehearsed && isBetter(context.job, rehearsed, from) ? best : undefined,
      finishBy: () => stage.finishBy ?? 1,
      solve: (side) => followRoute(side, routeFor(side.job, side.start !== undefined)),
    };
    let isOffering = false;
    const own: SearchContext = {
      ...context,
      // Pictures from two engines by turns would flicker, so only one is shown.
      show: name === stage.engines[0] ? context.show : () => {},
      *offer(layout) {
        isOffering = true;
        const verdict = yield* context.offer(layout);
        isOffering = false;
        return verdict;
      },
    };
    const steps = ENGINES[name](own, brief);
    return {
      began: context.spent(),
      isOffering: () => isOffering,
      weight: () => (name === stage.outsider?.engine && name !== leader ? stage.outsider.weight : 1),
      step() {
        const before = context.best();
        context.enter(name);
        const { done, value } = steps.next();
        if (context.best() !== before) leader = name;
        if (done && value) first ??= value;
        return !done;
      },
    };
  };

  for (stage of route) {
    if (stage.onlyAfterGain && !hasGained) continue;
    const running = stage.engines.map((name) => engines.get(name) ?? begin(name));
    for (const [i, name] of stage.engines.entries()) engines.set(name, running[i]);
    const work = turns.get(stage.engines.join()) ?? byTurns(context, running);
    turns.set(stage.engines.join(), work);
    const until = Math.min(stage.until ?? 1, running[0].began + (stage.seconds ?? Infinity) / context.budget);
    const before = context.best();
    const goesOn = () => context.spent() < until || running.some((engine) => engine.isOffering());
    while (goesOn() && !work.next().done) yield;
    hasGained = context.best() !== before;
  }
}

/**
 * Engines spend a long budget on breadth, and have little to show until late. So a long run first takes its whole route
 * in a fraction of the time, and one that is stopped early has what a short run would have found.
 */
function* rehearsing(context: SearchContext, route: readonly Stage[]): Steps {
  const ends: number[] = [];
  for (let end = REHEARSAL.share; end * context.budget >= REHEARSAL.leastSeconds; end /= REHEARSAL.growth)
    ends.unshift(end);
  if (ends.length === 0 || !needsRehearsal(context.job, route) || context.start)
    return yield* followRoute(context, route);
  context.enter('greedy');
  const opening = yield* firstLayout(context);
  const rest = route.slice(1);
  for (const end of ends.filter((end) => end > 2 * context.spent()))
    yield* followRoute({ ...within(context, end), ...onChannel(context, `until ${end}`) }, rest, opening);
  yield* followRoute(within(context, 1), rest, opening);
}

export const strategyFor = (options: RouteOptions = {}): Strategy =>
  function* (context) {
    const { job } = context;
    if (options.engine && !Object.hasOwn(ENGINES, options.engine)) {
      throw new InputError(`The engine must be one of ${Object.keys(ENGINES).join(', ')}.`);
    }
    const refusal = refusalOf(options.strategy ?? 'auto', job.goal, wantedCopies(job));
    if (refusal) throw new InputError(refusal);
    yield* searchOrder(context, (plain) => rehearsing(plain, routeFor(plain.job, plain.start !== undefined, options)));
  };
