import { describe, expect, it } from 'vitest';
import { inflate } from '../../src/paving/inflator.ts';
import { footprint, wholeLattice } from '../../src/paving/lattice.ts';
import { PairScene } from '../../src/paving/pairScene.ts';
import { shapeOf } from '../../src/shape/shape.ts';
import { disc, pairOf } from './pairs.ts';

const square = shapeOf({ path: 'M-2 -2h4v4h-4Z' });
const bar = shapeOf({ path: 'M-1 -0.25h2v0.5h-2Z' });

/** Inflates the pose at the origin, turned by `degrees`, from a witness at `offset` along x. */
function inflateAt(moving, degrees, offsetX) {
  const scene = new PairScene(pairOf(square, moving), 0.02);
  const { lattice } = scene;
  const layer = Math.floor((degrees / 360) * lattice.layers);
  const witness = { column: lattice.columns >> 1, row: lattice.rows >> 1, layer, offsetX, offsetY: 0 };
  const boxes = inflate(scene, witness, wholeLattice(lattice));
  return {
    positions: boxes.map((box) => footprint(lattice, box)),
    angles: boxes.map(({ a0, a1 }) => [a0, a1].map((edge) => (360 * edge) / lattice.layers)),
  };
}

const justAbove = (least, by) => expect.toSatisfy((value) => value >= least && value < least + by);
const justBelow = (most, by) => expect.toSatisfy((value) => value <= most && value > most - by);

describe('the inflator', () => {
  it('translates as far as the witness stays in the reference', () => {
    expect(inflateAt(bar, 180, 0.5).positions).toEqual([
      { minX: justAbove(-2.5, 0.03), maxX: justBelow(1.5, 0.03), minY: justAbove(-2, 0.03), maxY: justBelow(2, 0.03) },
    ]);
  });

  // Half a unit from the pivot, the bar holds the witness within 30 degrees of either of its ends.
  it('keeps the nearest two of four crossings', () => {
    expect(inflateAt(bar, 185, 0.5).angles).toEqual([[justAbove(150, 2.5), justBelow(210, 2.5)]]);
  });

  it('makes a full turn when the witness never meets the boundary', () => {
    expect(inflateAt(bar, 77, 0.2).angles).toEqual([[0, 360]]);
    expect(inflateAt(disc(1), 300, 0.9).angles).toEqual([[0, 360]]);
  });

  it.each([10, 350])('splits a range that wraps around, from %i degrees', (degrees) => {
    expect(inflateAt(bar, degrees, 0.5).angles).toEqual([
      [0, justBelow(30, 2.5)],
      [justAbove(330, 2.5), 360],
    ]);
  });

  it('gives nothing for a point that is not in both shapes', () => {
    expect(inflateAt(bar, 90, 0.5).angles).toEqual([]);
    expect(inflateAt(disc(3), 0, 2.5).angles).toEqual([]);
  });
});
