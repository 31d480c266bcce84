import type { Steps } from '../context.ts';
import type { Arrangement } from './arrangement.ts';
import type { Climber } from './climber.ts';
import { fieldSize, race } from './race.ts';
import { skeletonOf } from './skeleton.ts';
import { isAhead, trimmed } from './standing.ts';

/** Small copies find gaps anywhere, but among them the large ones can hardly move. */
function* withLargeCopiesFirst(climber: Climber, start: Arrangement, until: number): Steps<Arrangement> {
  const { lattice, progress } = climber;
  const { areaShare, setbacks, length } = lattice.tuning.skeleton;
  const mostSetbacks = climber.setbacks + setbacks;
  const isOver = () => climber.setbacks >= mostSetbacks || progress() >= until;
  const skeleton = lattice.job.sheet.rollHeight && !isOver() && skeletonOf(lattice, start, areaShare);
  if (!skeleton) return start;
  const tight = yield* climber.ascend(trimmed(lattice, skeleton), 'skeleton', isOver);
  climber.embolden();
  return yield* climber.setOut({ ...tight, size: Math.max(tight.size, length * start.size) });
}

/**
 * A climb that is free to leave its start behind, in a race if there is time. The first runner carries on from `lead`,
 * if there is one.
 */
export function* climbAfresh(climber: Climber, start: Arrangement, thread: number, lead?: Arrangement): Steps {
  const { lattice, progress } = climber;
  const { skeleton, race: tuning } = lattice.tuning;
  const repaired = yield* climber.setOut(start);
  let openings = thread;
  // Large copies first is far better for some jobs and worse for others, so runners and threads take turns at it.
  function* open(until: number): Steps<Arrangement> {
    climber.embolden();
    return openings++ % 2 === 0 ? yield* withLargeCopiesFirst(climber, repaired, until) : repaired;
  }
  const opening = lead ? yield* climber.setOut(lead) : yield* open(skeleton.share);
  const hasShownWorth = () => climber.setbacks >= tuning.setbacks;
  const runners = () => fieldSize(progress(), tuning);
  const first = yield* climber.ascend(opening, 'alone', () => hasShownWorth() || runners() === 1);
  const winner = yield* race(first, hasShownWorth() ? runners() : 1, {
    share: tuning.share,
    now: progress,
    isAhead: (runner, of) => isAhead(lattice, runner, of),
    *run(runner, until) {
      const from = runner ?? (yield* open(progress() + skeleton.shareOfTurn * (until - progress())));
      return yield* climber.ascend(from, 'alone', () => progress() >= until);
    },
  });
  yield* climber.ascend(winner);
}
