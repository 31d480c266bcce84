import type { Verdict } from '../certify/verdict.ts';
import type { Pose, Radians } from '../geometry/types.ts';
import type { Job } from '../job/job.ts';
import type { Random } from '../optimize/random.ts';
import type { Layout } from '../problem/types.ts';
import type { Tuning } from './tuning.ts';

/**
 * Work that yields every few milliseconds, so that its driver can pause, steer or end it. It never reads the clock:
 * each yield is one step, and the same seed and number of steps give the same result.
 */
export type Steps<Outcome = void> = Generator<void, Outcome, void>;

/** One standard deviation of a part's pose, about the mean of its pivot and angle. */
export interface Scatter {
  readonly x: number;
  readonly y: number;
  /** The half axes of an ellipse, and the direction of the major one. */
  readonly major: number;
  readonly minor: number;
  readonly direction: Radians;
  /** Of the part. */
  readonly radius: number;
  readonly angle: Radians;
  /** To either side of `angle`. 0 for a part that does not turn freely. */
  readonly turn: Radians;
}

/** One generation of CMA-ES. */
export interface Evolution {
  readonly restarts: number;
  /** From 1, since the last restart. */
  readonly generation: number;
  readonly population: number;
  /** Of this thread, over all restarts. */
  readonly evaluations: number;
  readonly sigma: number;
  /** Of the fittest sample. */
  readonly fitness: number;
  /** The fittest samples, each with a pose for every placement of the frame. */
  readonly ghosts: readonly (readonly Pose[])[];
  readonly scatters: readonly Scatter[];
}

/** The search as it stands, for people to watch. Its parts may overlap. */
export interface Frame extends Layout {
  /** Indices into `placements`. */
  readonly overlapping: readonly number[];
  /** Summed depth of the overlaps, in the problem's units. */
  readonly overlap: number;
  /** With the cmaes strategy, whose frames show the mean layout. */
  readonly evolution?: Evolution;
}

/** Boxes of a paving in the making, sliced at one angle. */
export interface PavingGlimpse {
  readonly reference: number | 'container';
  readonly moving: number;
  readonly epsilon: number;
  /** The share of the domain that is decided, from 0 to 1. */
  readonly done: number;
  /** New since the last glimpse: minX, minY, maxX, maxY and the `Side`, five numbers a box. */
  readonly boxes: Float32Array;
}

export const pavingKey = ({ reference, moving, epsilon }: Omit<PavingGlimpse, 'boxes'>) =>
  `${reference} ${moving} ${epsilon}`;

/** An engine that paves says here what it is doing, and its driver times the steps. */
export interface Meter {
  phase?: 'paving' | 'search';
  /** Of the fitness, so far. */
  evaluations: number;
}

/** What users may set of the strategies that pave. */
export interface MethodOptions {
  /** The paving precision, in the problem's units. `paper` refines it when it stalls. */
  readonly epsilon?: number;
  /** The samples in a generation of `cmaes`, until its first restart. */
  readonly population?: number;
  /** The first step size of `cmaes`, in radii of a typical part and in radians. */
  readonly sigma?: number;
}

/** All that an engine knows of the world. Every thread follows the same route with a context of its own. */
export interface SearchContext extends MethodOptions {
  /** Parts that can never be placed have `count` 0. */
  readonly job: Job;
  readonly random: Random;
  readonly tuning: Tuning;
  readonly thread: number;
  readonly threads: number;
  /** No other thread searches this job, so none hears a broadcast. */
  readonly isAlone?: boolean;
  readonly meter: Meter;
  /** A layout to continue from. It may overlap or lack parts; pinned copies lie at their pins. */
  readonly start?: Layout;
  /** The whole budget in seconds, or about what a step budget is worth: for choosing how much to prepare. */
  readonly budget: number;
  /** The share of the budget that is gone. Nothing offered after 1 is heard. */
  spent(): number;
  /** The best certified layout of any thread. */
  best(): Layout | undefined;
  /** Certifies a layout, which may lack parts, and hands it over if it is valid and the best so far. */
  offer(layout: Layout): Steps<Verdict>;
  /** Runs a proof of the engine's own, whose steps count as those of `offer` do. */
  prove(proof: Steps<Verdict>): Steps<Verdict>;
  /** Names the engine that has the credit and the time from here on. */
  enter(engine: string): void;
  /** What `make` gave on this thread before, if it has been called: it outlasts the restarts of a steered run. */
  kept<Value>(make: () => Value): Value;
  /** Cheap: `frame` is called only when someone is watching and a picture is due. One that is `urgent` always is. */
  show(frame: () => Frame, urgent?: boolean): void;
  /** Absent when nobody is watching. */
  readonly showPaving?: (glimpse: PavingGlimpse) => void;
  /** Sends a copy to every other thread. */
  broadcast(topic: string, message: unknown): void;
  /** What other threads sent on a topic since the last call. */
  receive<Message>(topic: string): Message[];
}

/** Returns when it can do no better. With the objective `fit`, the run ends at the first complete layout. */
export type Strategy = (context: SearchContext) => Steps;

/** What the route tells an engine. */
export interface Assignment {
  /** The given layout, or else the first one that an engine made. It is the same on every thread. */
  readonly start: Layout;
  /** Where this thread begins. */
  readonly from: Layout;
  /** After a rehearsal that bettered `from`: the best layout so far, to carry on from beside fresh starts. */
  readonly lead?: Layout;
  /** The share of the budget by which to have handed over its best. A later stage may put it off. */
  finishBy(): number;
  /** The whole route, for a job of the engine's own making. */
  readonly solve: Strategy;
}

/** One way to search. It offers what it finds; a layout that it returns can serve later engines as their `start`. */
export type Engine = (context: SearchContext, brief: Assignment) => Steps | Steps<Layout | undefined>;

/** Offers a layout. If a flaw in some outline spoils it, it is offered without the parts at fault. */
export function* offerSound(context: SearchContext, offered: Layout): Steps<Layout> {
  for (let layout = offered; ; ) {
    const { faults } = yield* context.offer(layout);
    const atFault = new Set(faults.flatMap(({ parts }) => parts));
    if (atFault.size === 0) return layout;
    layout = { ...layout, placements: layout.placements.filter((_, i) => !atFault.has(i)) };
  }
}
