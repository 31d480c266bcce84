import type { Touch } from './field.ts';
import type { Piece, Posed } from './piece.ts';

/** The overlap of a piece with another, or with the wall: the one interface behind which every measure stands. */
export abstract class Contact<Other extends Posed = Posed> {
  /** The distance to keep. */
  gap = 0;
  /** How much the true shapes may overlap while the measure sees none. */
  slack = 0;
  weight = 1;
  /** A sum of squared depths, unweighted. Zero when the two keep their gap. */
  energy = 0;
  /** The worst shortfall from the gap; if negative, the two are clear by at least that much. */
  depth = 0;
  /** Until the two have travelled this far in sum, they are known to be clear. */
  wake = 0;

  constructor(
    readonly a: Piece,
    readonly b: Other,
  ) {}

  /** Sets `energy` and `depth`, and adds the weighted energy's gradient to both ends. */
  abstract measure(touch: Touch): void;
}
