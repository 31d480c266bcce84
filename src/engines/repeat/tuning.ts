export const REPEAT_TUNING = {
  /** With fewer seconds and fewer sheets than these, a search of the whole order gets further. */
  worthwhile: { seconds: 2, sheets: 10 },
  /** The patterns so far are handed over, with the rest laid greedily, while this much time is left. */
  handoverSeconds: 0.8,
  /** Rounding the counts up to equal shares may add this share of the area. */
  mostRounding: 0.015,
  /** Equal shares are not tried if they would have to be denser than this. */
  mostDensity: 0.93,
  /** Patterns are made while the rest needs this many sheets, and has this many copies a sheet of each kind. */
  leastSheets: 4,
  leastCopiesPerKind: 1,
  /** A pattern chooses among this many sheets' worth of the rest, in its proportions. */
  choice: 1.35,
};
