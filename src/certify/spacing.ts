import { mixPoints } from '../geometry/curves.ts';
import { transformPoint } from '../geometry/matrix.ts';
import { distance } from '../geometry/points.ts';
import type { Point } from '../geometry/types.ts';
import { centreOfPolygon } from '../shape/convex.ts';
import { cellSize } from '../shape/cover.ts';
import type { Cover } from '../shape/types.ts';
import type { BodyPair } from './body.ts';
import type { Effort } from './effort.ts';
import { type Hull, placeHull } from './gaps.ts';
import type { Claim } from './proof.ts';
import { witnessIn } from './witness.ts';

/** Cells are split down to this share of the tolerance. */
const SMALLEST_CELL = 1 / 256;

interface SpacingPiece {
  readonly first: Cover;
  readonly placed: Hull;
  readonly second: Cover;
  readonly gap: number;
}

/** The two bodies are at least `least` apart, which is above 0. */
export class NoNearerThan implements Claim<SpacingPiece> {
  constructor(
    private readonly pair: BodyPair,
    private readonly least: number,
    private readonly tolerance: number,
    private readonly effort: Effort,
  ) {}

  pieces(of?: SpacingPiece): SpacingPiece[] {
    const { pair } = this;
    if (!of) return this.tooNear(pair.covers(pair.first), pair.covers(pair.second));
    const splitsFirst = cellSize(of.first) * pair.unit > cellSize(of.second);
    return splitsFirst
      ? this.tooNear(of.first.children(), [of.second])
      : this.tooNear([of.first], of.second.children());
  }

  isRefutedBy({ first, placed, second }: SpacingPiece, tries: number): boolean {
    const { pair, effort } = this;
    const areTooNear = (a: Point, b: Point) => distance(a, b) < this.least - pair.rounding;
    if (!areTooNear(centreOfPolygon(placed.hull), centreOfPolygon(second.hull))) return false;
    const inFirst = witnessIn(pair.first, first, tries, effort);
    const inSecond = inFirst && witnessIn(pair.second, second, tries, effort);
    return !!inFirst && !!inSecond && areTooNear(transformPoint(pair.matrix, inFirst), inSecond);
  }

  isSmallest({ first, second }: SpacingPiece): boolean {
    const { unit, rounding } = this.pair;
    return Math.max(cellSize(first) * unit, cellSize(second)) <= Math.max(SMALLEST_CELL * this.tolerance, rounding);
  }

  placeOf({ placed, second }: SpacingPiece): Point {
    return mixPoints([placed.x, placed.y], [second.x, second.y], 0.5);
  }

  private tooNear(firsts: readonly Cover[], seconds: readonly Cover[]): SpacingPiece[] {
    const { matrix, unit, rounding } = this.pair;
    const enough = this.least + rounding;
    const pieces: SpacingPiece[] = [];
    for (const first of firsts) {
      const placed = placeHull(first, matrix, unit);
      for (const second of seconds) {
        const gap = this.effort.measure(placed, second, enough);
        if (!(gap >= enough)) pieces.push({ first, placed, second, gap });
      }
    }
    return pieces;
  }
}
