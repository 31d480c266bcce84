import { OVERVIEW_ZOOM } from '../../overlap/noFit/encoding.ts';

export const TABLES_TUNING = {
  resolution: {
    /** Cells across a typical part. Finer tables are slower to search and, once polished, no better. */
    finest: 42,
    coarsest: 20,
    /** More angles are taken only while this resolution stays affordable. */
    beforeMoreAngles: 32,
    stepsPerQuarter: [1, 2, 3, 4, 6, 9],
    longestTable: 2000,
    /** In cells. */
    outlineTolerance: 0.08,
    /** The share of the budget that baking every table may take, by the two estimates below. */
    bakingShare: 0.06,
    secondsPerTable: 25e-6,
    secondsPerByte: 6e-9,
    bytesPerThread: 350e6,
    bytesInAll: 460e6,
  },
  moves: {
    /** In depth levels: an overlap up to this deep counts as none. Exact fits need some; otherwise a gap is safer. */
    alignedAllowance: 1,
    allowance: -1,
    /** A scan rounds its neighbours to whole cells, so it forgives this many more levels; more on the overviews. */
    scanAllowance: 6,
    overviewAllowance: 32,
    /** A spot on the overviews gets a close look if it costs less than this many times the best so far. */
    hope: 1.2,
    /** A copy whose weighted depth reaches `urgentCost` tries all its far probes; any copy tries the least share. */
    urgentCost: 600,
    leastUrgency: 0.05,
    farProbes: 1.8,
    /** The near probe is cheap, so its chance is this many times the urgency. */
    nearEagerness: 4,
  },
  /** The blocks that a move scans. Those on the overviews are in their larger cells. */
  blocks: {
    /** About where the copy is, in any orientation. */
    near: { width: 16, rows: 16, zoom: OVERVIEW_ZOOM },
    /** Anywhere. */
    far: { width: 48, rows: 48, zoom: OVERVIEW_ZOOM },
    /** About where the copy is, or about the best spot of either of these. */
    close: { width: 16, rows: 13, zoom: 0 },
  },
  weights: { leastGrowth: 1.2, mostGrowth: 1.5, decay: 0.97, ceiling: 1e12 },
  separation: {
    /** Passes without a clear gain before going back to the best arrangement with fresh weights, and how often to go back. */
    hasty: { passes: 60, strikes: 1 },
    thorough: { passes: 150, strikes: 2 },
    finishing: { passes: 100, strikes: 3 },
    clearGain: 0.98,
    /** In scanned nodes. */
    effortPerStep: 10_000_000,
  },
  /** Cuts are shares of the size. */
  squeeze: {
    firstCut: 0.02,
    /** Divided by the root of the number of copies, since a cut disturbs about that many. */
    exploringCut: 0.022,
    mostExploringCut: 0.008,
    exploringShare: 0.8,
    finishingCut: 0.003,
    lastCut: 0.0002,
    /** Failed attempts are taken up again by rank, drawn from a half-normal that is this share of them wide. */
    poolBias: 0.25,
    poolSize: 200,
    /** Each copy of a swap is the largest of this many drawn. */
    swapDraws: 4,
    /** With several sheets: how much the earlier ones count in a cut, and how long one is pursued. */
    earlierSheets: 0.3,
    roundsOnSheets: 6,
    /** The share of challenges that move a copy off the last sheet instead. */
    evictionShare: 0.5,
    relocationProbes: 64,
    /** How often an overlapping start may double its growth before it loses copies instead. */
    relaxations: 12,
  },
  skeleton: {
    /** The largest copies that make up this share of the area are packed first. */
    areaShare: 0.75,
    /** They are left alone after this share of the time for climbing, or once they have been stuck this often. */
    share: 0.12,
    setbacks: 10,
    /** The same share for a runner that joins a race, of its first turn. */
    shareOfTurn: 0.3,
    /** Of the greedy layout's length: the strip into which the small copies come. */
    length: 0.98,
  },
  race: {
    /** Of the time for climbing. */
    share: 0.55,
    /** A climb has shown its worth once it has been stuck this often. */
    setbacks: 30,
    leastRunners: 3,
    mostRunners: 64,
  },
  insertion: {
    probes: 48,
    /** After a failure. The rest of the time a copy takes a smaller one's place. */
    tradingDownShare: 0.15,
    rebuildingShare: 0.25,
    plainShare: 0.25,
    hastyFailures: 6,
    largestBatchShare: 0.03,
  },
  handover: {
    firstSeconds: 0.3,
    firstAllowanceSeconds: 0.6,
    /** Of the time, for handovers on the way. */
    share: 0.06,
    /** Of the time, for the last handover and the polish. */
    leastReserve: 0.03,
    mostReserve: 0.25,
    reservedHandovers: 4,
    /** In depth levels. */
    widening: 3,
    mostWidenings: 12,
    /** A start that overlaps may have to grow. */
    scaleReserve: 1.25,
  },
};

export type TablesTuning = typeof TABLES_TUNING;
