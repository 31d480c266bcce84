export const RELAY_TUNING = {
  /** Fewer sheets are better searched all together. */
  fewestSheets: 10,
  /** The full sheets of a leg. */
  sheetsPerLeg: 4,
  /** A leg has the time that would take a thread once through its sheets, within these bounds. It grows after a failure. */
  legSeconds: { least: 0.25, most: 2, growth: 1.5 },
  /** Of the time, for handovers on the way. */
  handoverShare: 0.1,
};
