import { describe, expect, test } from 'vitest';
import { intersectRings } from '../../../src/geometry/clip.ts';
import { compose, poseMatrix, translation } from '../../../src/geometry/matrix.ts';
import { ringsArea, transformRings } from '../../../src/geometry/rings.ts';
import { randomBetween, seededRandom } from '../../../src/optimize/random.ts';
import { Assembly } from '../../../src/overlap/contact/assembly.ts';
import { bodyOf } from '../../../src/overlap/contact/body.ts';
import { Touch } from '../../../src/overlap/contact/field.ts';
import { contactBetween } from '../../../src/overlap/contact/measures.ts';
import { centreOf } from '../../../src/overlap/contact/outlines.ts';
import { Piece } from '../../../src/overlap/contact/piece.ts';
import { Probing } from '../../../src/overlap/contact/probing.ts';
import { SketchContact } from '../../../src/overlap/contact/sketchContact.ts';
import { SKETCH } from '../../../src/overlap/contact/surface.ts';
import { scaledWall, stripWall } from '../../../src/overlap/contact/wall.ts';
import { shapeOf } from '../../../src/shape/shape.ts';

const OUTLINE = 1e-4;
const SHAPES = {
  disc: shapeOf({ formula: '(x - 3)^2 + y^2 <= 0.25' }),
  ring: shapeOf({ formula: '0.8 <= r <= 1' }),
  ellipse: shapeOf({ formula: 'x^2 + (y/0.5)^2 <= 1' }),
  square: shapeOf({ path: 'M0 0H1V1H0Z' }),
  triangle: shapeOf({ path: 'M100 0h2l-2 1Z' }),
  ell: shapeOf({ path: 'M0 0H2V.5H.5V1.5H0Z' }),
  needle: shapeOf({ path: 'M0 0H2L1 .002L0 .01Z' }),
};
const WALLS = {
  round: (detail) => scaledWall(shapeOf({ formula: 'r <= 1' }), detail, 2, 2),
  square: (detail) => scaledWall(shapeOf({ path: 'M0 0H2V2H0Z' }), detail, 2, 2),
  holed: (detail) => scaledWall(shapeOf({ path: 'M-1-1H1V0L0 .2V1H-1ZM-.5-.5h.2v.2h-.2Z' }), detail, 2, 2),
  strip: () => stripWall(2),
};

function assemble(shapes, { detail = OUTLINE, spacing = 0, wall = WALLS.round(), size = 1000 } = {}) {
  wall.resize(size);
  const bodies = shapes.map((shape) => bodyOf(shape, false, detail));
  return new Assembly(bodies, wall, { spacing, margin: spacing, extra: 0, caution: 0 });
}

function put(assembly, ...poses) {
  poses.forEach(([x, y, angle = 0], i) => {
    assembly.pieces[i].moveTo(x, y);
    assembly.pieces[i].turnTo(angle);
  });
  assembly.measure();
  return assembly;
}

const randomPoses = (random, count, reach) =>
  Array.from({ length: count }, () => [
    randomBetween(random, -reach, reach),
    randomBetween(random, -reach, reach),
    360 * random(),
  ]);

describe.each([
  ['sketches', SKETCH],
  ['outlines', OUTLINE],
])('with %s', (_, detail) => {
  test.each(Object.keys(WALLS))('the gradient in a %s container is the slope of the energy', (name) => {
    const random = seededRandom(1);
    const shapes = Object.values(SHAPES);
    for (const spacing of [0, 0.1, 0, 0.1]) {
      const assembly = assemble(shapes, { detail, spacing, wall: WALLS[name](detail), size: 2 });
      const poses = randomPoses(random, shapes.length, 1.8);
      const direction = randomPoses(random, shapes.length, 1);
      const { pieces, wall } = put(assembly, ...poses);
      const slope = direction.reduce(
        (sum, [x, y, angle], i) =>
          sum + x * pieces[i].byX + y * pieces[i].byY + (angle * pieces[i].byTurn * Math.PI) / 180,
        wall.bySize,
      );
      const energyAt = (step) => {
        wall.resize(2 + step);
        return put(assembly, ...poses.map((pose, i) => pose.map((value, k) => value + step * direction[i][k]))).energy;
      };
      // Sketches are measured in 32-bit floats.
      const [step, digits] = detail === SKETCH ? [1e-4, 2] : [1e-8, 3];
      expect((energyAt(step) - energyAt(-step)) / (2 * step) / slope).toBeCloseTo(1, digits);
    }
  });

  test('what is remembered between moves never changes the energy', () => {
    const random = seededRandom(2);
    const shapes = [...Object.values(SHAPES), ...Object.values(SHAPES)];
    const fresh = () => assemble(shapes, { detail, spacing: 0.02, wall: WALLS.holed(detail), size: 4 });
    const walker = fresh();
    let poses = randomPoses(random, shapes.length, 3.5);
    for (let step = 0; step < 150; step++) {
      const stride = 0.3 * random() ** 4;
      poses = poses.map((pose) => pose.map((value, k) => value + stride * (random() - 0.5) * (k === 2 ? 60 : 1)));
      // A raster's distances are not quite true ones, so a sketch may sleep through a very slight touch.
      expect(put(walker, ...poses).energy).toBeCloseTo(put(fresh(), ...poses).energy, detail === SKETCH ? 3 : 10);
    }
  });

  test.each(['disc', 'ring', 'ellipse', 'square', 'ell'])('two copies of a %s at one pose overlap deeply', (name) => {
    expect(put(assemble([SHAPES[name], SHAPES[name]], { detail }), [0, 0], [0, 0]).depth).toBeGreaterThan(0.05);
  });
});

test('outlines have energy exactly when the shapes share area', () => {
  const random = seededRandom(3);
  const shapes = Object.values(SHAPES);
  const ringsAt = (shape, [x, y, angle]) => {
    const centred = translation(-centreOf(shape)[0], -centreOf(shape)[1]);
    return transformRings(shape.outline(1e-3), compose(poseMatrix({ x, y, angle, mirrored: false }), centred));
  };
  let overlapping = 0;
  for (const [i, a] of shapes.entries()) {
    for (const b of shapes.slice(i)) {
      const assembly = assemble([a, b]);
      for (let trial = 0; trial < 40; trial++) {
        const poses = randomPoses(random, 2, 0.9);
        const shared = ringsArea(intersectRings(ringsAt(a, poses[0]), ringsAt(b, poses[1])));
        const { energy, depth } = put(assembly, ...poses);
        if (shared === 0) expect(depth).toBeLessThan(3e-3);
        if (shared > 1e-7) expect(energy).toBeGreaterThan(0);
        if (shared > 1e-7) overlapping++;
      }
    }
  }
  expect(overlapping).toBeGreaterThan(300);
});

test('two equal unturned ellipses touch on the doubled ellipse', () => {
  const assembly = assemble([SHAPES.ellipse, SHAPES.ellipse]);
  for (let angle = 0; angle < 6.28; angle += 0.37) {
    const at = (scale) => put(assembly, [0, 0], [2 * scale * Math.cos(angle), scale * Math.sin(angle)]).energy;
    expect(at(1.0001)).toBe(0);
    expect(at(0.999)).toBeGreaterThan(0);
  }
});

test("a disc is clear in a ring's hole, up to the spacing", () => {
  const assembly = assemble([SHAPES.ring, SHAPES.disc], { spacing: 0.1 });
  expect(put(assembly, [0, 0], [0.19, 0]).energy).toBe(0);
  expect(put(assembly, [0, 0], [0.25, 0]).depth).toBeCloseTo(0.05, 6);
  expect(put(assembly, [0, 0], [1.55, 0]).depth).toBeCloseTo(0.05, 6);
});

test('flush edges that slide into each other are caught', () => {
  expect(put(assemble([SHAPES.square, SHAPES.square], { spacing: 1e-9 }), [0, 0], [0.99, 0]).depth).toBeCloseTo(
    0.01,
    6,
  );
  expect(put(assemble([SHAPES.square, SHAPES.square]), [0, 0], [0.99, 0]).depth).toBeCloseTo(0.01, 6);
});

test('spacing is round at corners', () => {
  const assembly = assemble([SHAPES.square, SHAPES.square], { spacing: 0.1 });
  expect(put(assembly, [0, 0], [1.06, 1.06]).depth).toBeCloseTo(0.1 - 0.06 * Math.SQRT2, 6);
});

test('frames do not link, and walls that coincide overlap', () => {
  const frame = shapeOf({ path: 'M0 0H1V1H0ZM.1.1H.9V.9H.1Z' });
  const channel = shapeOf({ path: 'M0 0H1V1H.9V.1H.1V1H0Z' });
  expect(put(assemble([frame, frame]), [0, 0], [0.5, 0.5]).depth).toBeCloseTo(0.5, 6);
  expect(put(assemble([channel, channel]), [0, 0], [0.9, 0]).depth).toBeGreaterThan(0.04);
  expect(put(assemble([frame, shapeOf({ path: 'M0 0H.8V.8H0Z' })]), [0, 0], [0, 0]).depth).toBeLessThan(1e-9);
});

test('the kernel measures sketches as the plain probes do', () => {
  const random = seededRandom(5);
  const bodies = [SHAPES.ell, SHAPES.ellipse].map((shape) => bodyOf(shape, false, SKETCH));
  let touching = 0;
  for (let trial = 0; trial < 200; trial++) {
    const measured = [false, true].map(() => bodies.map((body, index) => new Piece(index, body)));
    const poses = randomPoses(random, 2, 1);
    for (const [i, piece] of measured.flat().entries()) {
      piece.moveTo(poses[i % 2][0], poses[i % 2][1]);
      piece.turnTo(poses[i % 2][2]);
    }
    const [[a, b], [c, d]] = measured;
    const fast = contactBetween(a, b, 0);
    const plain = { a: c, gap: 0.03, weight: 1, energy: 0, depth: -Infinity };
    fast.gap = plain.gap;
    fast.measure(new Touch());
    for (const [source, target] of [
      [c, d],
      [d, c],
    ])
      new Probing(source, source.body.surface.probes, target, target.body.surface.field).addTo(plain, new Touch());
    expect(fast).toBeInstanceOf(SketchContact);
    expect(fast.energy).toBeCloseTo(plain.energy, 4);
    for (const key of ['byX', 'byY', 'byTurn']) expect(a[key]).toBeCloseTo(c[key], 3);
    if (plain.energy > 0) touching++;
  }
  expect(touching).toBeGreaterThan(100);
});

test('paired pieces have half the energy and the gradient of the whole symmetric layout', () => {
  const shapes = Array(6).fill(SHAPES.ell);
  const leaders = [
    [1.6, 0.9, 20],
    [1.5, -0.4, 200],
    [-0.9, 1.9, 77],
  ];
  const make = () => assemble(shapes, { size: 2.9 });
  const whole = put(
    make(),
    ...leaders.flatMap(([x, y, angle]) => [
      [x, y, angle],
      [-x, -y, angle + 180],
    ]),
  );
  const paired = make();
  for (const [i, piece] of paired.pairUp().entries()) {
    piece.moveTo(leaders[i][0], leaders[i][1]);
    piece.turnTo(leaders[i][2]);
  }
  expect(whole.energy).toBeGreaterThan(0.01);
  expect(2 * paired.measure()).toBeCloseTo(whole.energy, 9);
  for (const i of [0, 2, 4])
    for (const key of ['byX', 'byY', 'byTurn']) expect(paired.pieces[i][key]).toBeCloseTo(whole.pieces[i][key], 9);
});
