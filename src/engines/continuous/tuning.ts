export const CONTINUOUS_TUNING = {
  /** Copies of one part start on its periodic packing, at these odds, if they are this many and this share of the area. */
  periodicStart: { fewestCopies: 6, leastArea: 0.6, odds: 0.5, trials: 16 },
  firstDensity: 0.75,
  samplesPerInsertion: 40,
  rimDraws: 12,
  finalists: 3,
  slides: 8,
  turnsTried: 10,
  /** A swap takes one of this many next smaller or larger kinds, on average. */
  swapRange: 1.5,
  jumps: {
    /** How often each jump is made at first, where it applies. */
    odds: { pressed: 1, small: 1, rim: 0, swap: 4, turn: 1, local: 1, global: 1 },
    samples: { least: 20, perPiece: 3, most: 400 },
    localShake: { nearest: 2, farthest: 5, strength: 0.6 },
    globalShake: { weakest: 0.1, strongest: 0.5 },
    /** A jump's odds are its prior's until about this many gains are in, then follow its success, down to a floor. */
    learning: { doubt: 2, floor: 0.2, power: 1.5 },
  },
  hopping: {
    relaxation: { window: 6, stall: 0.001, iterations: 1000, hope: 6 },
    /**
     * As shares of the overlaps' energy, or of that of so many pieces: the typical step uphill that is accepted, and the
     * least gain that counts.
     */
    hop: { temperature: 0.01, gain: 0.003, pieces: Infinity },
    /**
     * Hopping has stalled after this many jumps per piece without a gain, more for different shapes since they can be
     * arranged in many more ways, or after that share of the budget.
     */
    patience: { alike: 3, mixed: 12, share: 0.05 },
    /**
     * Among so many pieces, a jump is first tried on those within `reach` mean radii, unless they are over `mostShare`
     * of all. It may lose the energy of `lenience` pieces there, since the others cannot yield.
     */
    audition: {
      fewestPieces: Infinity,
      reach: 1.6,
      mostShare: 0.6,
      lenience: 2,
      relaxation: { window: 5, stall: 0.005, iterations: 200, hope: 4 },
    },
  },
  guidance: {
    /** Overlaps with less than `ignored` times the worst one's energy count as none. */
    weights: { leastGrowth: 1.2, mostGrowth: 2, decay: 0.9, ignored: 0.05, heaviest: 1e6 },
    round: { movers: 3, samples: 60 },
    relaxation: { window: 8, stall: 0.1, iterations: 200 },
  },
  fit: {
    /** In mean radii: an overlap that is as good as none, and one that may be no more than a sketch's error. */
    depth: { none: 1e-3, doubtful: 0.025 },
    settling: { window: 10, stall: 0.02, iterations: 500 },
    /** Rounds without a gain, per piece. An attempt from the caller's layout lasts `loyalty` times as long. */
    patience: { rounds: 8, loyalty: 4 },
    /** After a false alarm, the true shapes are tried again once the energy has fallen to this share. */
    retryBelow: 0.4,
  },
  shrink: {
    /**
     * A descent hops at a pressure drawn from this range, then at ever lower ones while it stays `near` the record.
     * Contacts are padded by about as much as they give, or else a chain of parts that is too long for a strip's
     * height would seem to fit.
     */
    descent: { lowest: 0.01, highest: 0.05, stages: 3, easing: 4, near: 0.005, padding: 0.5 },
    /** Crystals have at most this share of the budget, and are left after so many in a row that set no record. */
    crystals: { fewestCopies: 24, share: 0.15, patience: 10 },
    /** The share of descents that go on from the best layout of any thread. On a large job, few fresh ones catch up. */
    returns: { small: 0.25, pattern: 0.4, large: 1 },
    /** In seconds, and as a share of the budget: how long to hop between looks at the true size. */
    slice: { longest: 1, share: 0.04 },
    hardening: { from: 0.01, easing: 8, lowest: 2e-5, window: 15, stall: 0.01, iterations: 500 },
    /** The shares by which a new record must be smaller, and another thread's layout to be followed at once. */
    leastGain: 2e-5,
    clearLead: 1e-3,
    /** The most of the time that goes into polishing records, and how long each but the last may be squeezed. */
    polishing: { share: 0.15, hurry: { seconds: 0.2, share: 0.01 } },
  },
};

export type ContinuousTuning = typeof CONTINUOUS_TUNING;

const { jumps, hopping, shrink } = CONTINUOUS_TUNING;

export const COPIES_TUNING = {
  ...CONTINUOUS_TUNING,
  /** With more copies, the crystals beat the symmetric search. */
  mostSymmetric: 48,
  periodicStart: { ...CONTINUOUS_TUNING.periodicStart, trials: 48 },
  jumps: { ...jumps, odds: { ...jumps.odds, rim: 2, local: 0, global: 0 }, samples: { ...jumps.samples, perPiece: 8 } },
  hopping: {
    ...hopping,
    hop: { temperature: 0.04, gain: 0.003, pieces: 16 },
    audition: { ...hopping.audition, fewestPieces: 30 },
    patience: { ...hopping.patience, alike: 25, share: 0.06 },
  },
  shrink: {
    ...shrink,
    descent: { ...shrink.descent, lowest: 0.06, highest: 0.2, padding: 0.6 },
    crystals: { ...shrink.crystals, share: 0.3, patience: 20 },
  },
};
