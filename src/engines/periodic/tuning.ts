export const PERIODIC_TUNING = {
  pressures: { rough: [0.03, 0.003], final: [3e-3, 3e-4, 3e-5, 0] },
  /** The first few trials start afresh, as does this share of the rest; the others loosen and stir the best so far. */
  trials: { fresh: 6, freshShare: 0.4, loosening: 1.08 },
  /** In radii: a cell with a deeper overlap has jammed, under pressure and without. */
  depth: { pressed: 0.02, hard: 1e-6 },
  iterations: 60,
  croppingTrials: 40,
  /** Cuts are tried until there are this many, or this many sites have been looked at. */
  most: { cuts: 600, sites: 150_000 },
  /** The share of cuts that nudge the best so far, and the largest typical nudge, in cells. */
  nudging: { share: 0.5, shift: 0.1 },
  cutsForStart: 6,
  crystal: {
    /** So many are bred for each that is handed out, this share of them from a pattern and the rest from one that is kept. */
    trials: 40,
    freshShare: 0.5,
    kept: 30,
    /** The higher, the likelier a parent is one of the best. */
    favour: 2,
    /** Sizes that differ by less than this share are taken for one crystal. */
    alike: 3e-4,
    /** The sites are the best of so many shifts, under a typical stretch of this share. */
    shifts: 4,
    stretch: 0.05,
    /**
     * This share are short of copies, by up to `most` times the root of their number, and get the rest at their edges.
     * The size is expected to grow with this power of the number.
     */
    short: { share: 0.4, most: 1, growth: 0.55 },
    /** In radii: sites this near the wall are held against it. */
    rim: 2,
    pressure: 0.02,
    iterations: 150,
    stall: { window: 8, gain: 0.003 },
  },
};

export type PeriodicTuning = typeof PERIODIC_TUNING;
