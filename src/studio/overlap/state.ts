import { create } from 'zustand';
import type { DepthBounds } from '../../overlap/pavingDepth.ts';
import { layerCoordinate, type MovingPose, type PoseLattice } from '../../paving/lattice.ts';
import type { Step } from '../../paving/paver.ts';
import type { Heat, PavingReport, PavingSetup } from '../../workers/pavingApi.ts';
import type { Selection } from '../state/store.ts';

/** Boxes examined in a second. */
export const SPEEDS = [1, 3, 10, 30, 100, 500, 2000, 10_000, Infinity] as const;

/** What the person picked. Whatever is absent follows the problem. */
export interface Choice {
  readonly reference?: Selection;
  readonly moving?: number;
  readonly rotation?: boolean;
  readonly epsilon?: number;
}

/** What belongs to one run of the paver. */
export interface PaverRun {
  readonly setup?: PavingSetup;
  readonly fault?: string;
  readonly report?: PavingReport;
  /** The sliced boxes of the layer shown, in the order of their arrival. */
  readonly slices: readonly Uint16Array[];
  /** The step being explained. Moving the shape dismisses it. */
  readonly step?: Step;
  readonly depth?: DepthBounds & { readonly of: MovingPose };
  readonly heat?: Heat;
}

export interface OverlapState extends PaverRun {
  readonly choice: Choice;
  readonly pose: MovingPose;
  readonly playing: boolean;
  /** An index into `SPEEDS`. */
  readonly speed: number;
  readonly showHeat: boolean;
}

export const NO_RUN = {
  setup: undefined,
  fault: undefined,
  report: undefined,
  slices: [],
  step: undefined,
  depth: undefined,
  heat: undefined,
} satisfies PaverRun;

export const useOverlap = create<OverlapState>(() => ({
  ...NO_RUN,
  choice: {},
  pose: { x: 0, y: 0, angle: 0 },
  playing: true,
  speed: SPEEDS.indexOf(500),
  showHeat: false,
}));

export const choose = (change: Choice): void =>
  useOverlap.setState(({ choice }) => ({ choice: { ...choice, ...change } }));

export const movePose = (change: Partial<MovingPose>): void =>
  useOverlap.setState(({ pose }) => ({ pose: { ...pose, ...change }, step: undefined }));

export const layerOf = (lattice: PoseLattice, { angle }: MovingPose): number =>
  Math.floor(layerCoordinate(lattice, angle));

export const isPaved = ({ report }: PaverRun): boolean => report?.done === 1;

export const isPaving = (state: OverlapState): boolean => state.playing && !state.fault && !isPaved(state);
