import { certifyGaps } from '../certify/certify.ts';
import { isComplete, wantedParts } from '../job/demand.ts';
import type { Job } from '../job/job.ts';
import { isBetter } from '../job/measure.ts';
import type { Layout } from '../problem/types.ts';
import type { SearchContext, Steps, Strategy } from './context.ts';

interface Side {
  readonly start?: Layout;
  /** The share of the budget by which it ends. By default it has all that is left. */
  readonly until?: number;
  /** Threads that search the same job at once may share news under one name. Without it, each is alone. */
  readonly channel?: string;
}

/** The context with only the time from now to `until` for its budget. */
export function within(context: SearchContext, until: number): SearchContext {
  const began = context.spent();
  const span = Math.max(Number.EPSILON, Math.min(1, until) - began);
  return { ...context, budget: context.budget * span, spent: () => (context.spent() - began) / span };
}

/** News that only searches on the same channel hear. Without a channel there is none. */
export const onChannel = (
  context: SearchContext,
  channel?: string,
): Pick<SearchContext, 'isAlone' | 'broadcast' | 'receive'> => ({
  isAlone: context.isAlone || !channel,
  broadcast: (topic, message) => channel && context.broadcast(`${channel} ${topic}`, message),
  receive: (topic) => (channel ? context.receive(`${channel} ${topic}`) : []),
});

/** A search of another job on this thread. Its layouts are certified and kept, but not handed over, and nobody sees it. */
export function sideContext(context: SearchContext, job: Job, { start, until, channel }: Side = {}): SearchContext {
  let best: Layout | undefined;
  return {
    ...(until === undefined ? context : within(context, until)),
    job,
    start,
    best: () => best,
    *offer(layout) {
      const verdict = yield* context.prove(certifyGaps(job, layout));
      if (verdict.outcome === 'certified' && isBetter(job, layout, best)) best = layout;
      yield;
      return verdict;
    },
    enter: () => {},
    show: () => {},
    ...onChannel(context, channel),
  };
}

/** Runs a search until it ends, its time is up or its best is enough, and gives that best. */
export function* searchSide(
  context: SearchContext,
  search: Strategy,
  isEnough: (best: Layout | undefined) => boolean = (best) =>
    Boolean(best && context.job.goal.endsWhenComplete && isComplete(context.job, best)),
): Steps<Layout | undefined> {
  if (context.start) yield* context.offer(context.start);
  if (wantedParts(context.job).length === 0) return context.best();
  const steps = search(context);
  while (context.spent() < 1 && !isEnough(context.best()) && !steps.next().done) yield;
  return context.best();
}

/** Computes anew only when it is given another layout. */
export function lastOf(
  compute: (layout: Layout) => Layout | undefined,
): (layout: Layout | undefined) => Layout | undefined {
  let last: { given: Layout; computed?: Layout } | undefined;
  return (given) => {
    if (given && given !== last?.given) last = { given, computed: compute(given) };
    return given && last?.computed;
  };
}
