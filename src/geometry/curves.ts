import { boxAround } from './box.ts';
import { determinant, TURN, transformPoint } from './matrix.ts';
import { cross, minus } from './points.ts';
import type { Arc, Box, Contour, Cubic, Curve, Matrix, Point } from './types.ts';

const AXES = [0, 1] as const;
/** However fine the tolerance, no curve is flattened into more chords than this. */
const MAX_CHORDS = 1 << 14;
/** Radii that agree to this share are those of a circle. */
const SAME_RADIUS = 1e-14;
const FLAT_SWEEP = 1e-2;
/** No chord spans more of an arc than a quarter turn, with a little to spare for rounding. */
const WIDEST_CHORD = 1.6;

export const mixPoints = (a: Point, b: Point, t: number): Point => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];

/** The vector (radiusX u, radiusY v), turned by the arc's tilt. */
function alongAxes({ radiusX, radiusY, tilt }: Pick<Arc, 'radiusX' | 'radiusY' | 'tilt'>, u: number, v: number): Point {
  const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
  return [cos * radiusX * u - sin * radiusY * v, sin * radiusX * u + cos * radiusY * v];
}

export function arcFromCentre(arc: Omit<Arc, 'kind' | 'from' | 'to'>): Arc {
  const { centre, radiusX, radiusY, tilt, start, sweep } = arc;
  const at = (angle: number): Point => {
    const [x, y] = alongAxes(arc, Math.cos(angle), Math.sin(angle));
    return [centre[0] + x, centre[1] + y];
  };
  const from = at(start);
  const to = Math.abs(sweep) === TURN ? from : at(start + sweep);
  return { kind: 'arc', from, to, centre, radiusX, radiusY, tilt, start, sweep };
}

/** For t from 0 to 1. The ends are exact. */
export function pointAt(curve: Curve, t: number): Point {
  const { from, to } = curve;
  if (t === 0) return from;
  if (t === 1) return to;
  if (curve.kind === 'line') return mixPoints(from, to, t);
  if (curve.kind === 'cubic') {
    const { control1, control2 } = curve;
    const [b, c, d] = [3 * (1 - t) ** 2 * t, 3 * (1 - t) * t * t, t * t * t];
    return [
      from[0] + b * (control1[0] - from[0]) + c * (control2[0] - from[0]) + d * (to[0] - from[0]),
      from[1] + b * (control1[1] - from[1]) + c * (control2[1] - from[1]) + d * (to[1] - from[1]),
    ];
  }
  // As a chord from the start, which stays accurate when the radius dwarfs the arc.
  const half = (curve.sweep * t) / 2;
  const chord = 2 * Math.sin(half);
  const [x, y] = alongAxes(curve, -chord * Math.sin(curve.start + half), chord * Math.cos(curve.start + half));
  return [from[0] + x, from[1] + y];
}

export function splitCurve(curve: Curve, t: number): [Curve, Curve] {
  const middle = pointAt(curve, t);
  if (curve.kind === 'line') {
    return [
      { ...curve, to: middle },
      { ...curve, from: middle },
    ];
  }
  if (curve.kind === 'arc') {
    const sweep = curve.sweep * t;
    return [
      { ...curve, to: middle, sweep },
      { ...curve, from: middle, start: curve.start + sweep, sweep: curve.sweep - sweep },
    ];
  }
  const first = mixPoints(curve.from, curve.control1, t);
  const between = mixPoints(curve.control1, curve.control2, t);
  const last = mixPoints(curve.control2, curve.to, t);
  return [
    { ...curve, control1: first, control2: mixPoints(first, between, t), to: middle },
    { ...curve, from: middle, control1: mixPoints(between, last, t), control2: last },
  ];
}

function reverseCurve(curve: Curve): Curve {
  const { from: to, to: from } = curve;
  if (curve.kind === 'line') return { kind: 'line', from, to };
  if (curve.kind === 'cubic') return { kind: 'cubic', from, control1: curve.control2, control2: curve.control1, to };
  const { centre, radiusX, radiusY, tilt, start, sweep } = curve;
  return { kind: 'arc', from, to, centre, radiusX, radiusY, tilt, start: start + sweep, sweep: -sweep };
}

export function reverseContour({ curves, closed }: Contour): Contour {
  return { curves: curves.map(reverseCurve).reverse(), closed };
}

/** The image's axes come from the singular value decomposition R(tilt) diag(radii) R(phase) of the mapped axes. */
function transformArc(arc: Arc, matrix: Matrix): Omit<Arc, 'kind' | 'from' | 'to'> {
  const linear: Matrix = [matrix[0], matrix[1], matrix[2], matrix[3], 0, 0];
  const sense = determinant(matrix) < 0 ? -1 : 1;
  const [a, b] = transformPoint(linear, alongAxes(arc, 1, 0));
  const [c, d] = transformPoint(linear, alongAxes(arc, 0, sense));
  const mean = Math.hypot(a + d, b - c) / 2;
  const spread = Math.hypot(a - d, b + c) / 2;
  const rotation = Math.atan2(b - c, a + d);
  const circular = spread <= SAME_RADIUS * mean;
  const tilt = circular ? 0 : (rotation + Math.atan2(b + c, a - d)) / 2;
  return {
    centre: transformPoint(matrix, arc.centre),
    radiusX: circular ? mean : mean + spread,
    radiusY: circular ? mean : Math.max(0, mean - spread),
    tilt,
    start: sense * arc.start + rotation - tilt,
    sweep: sense * arc.sweep,
  };
}

function transformCurve(curve: Curve, matrix: Matrix): Curve {
  const from = transformPoint(matrix, curve.from);
  const to = transformPoint(matrix, curve.to);
  if (curve.kind === 'line') return { kind: 'line', from, to };
  if (curve.kind === 'arc') return { kind: 'arc', from, to, ...transformArc(curve, matrix) };
  const control1 = transformPoint(matrix, curve.control1);
  return { kind: 'cubic', from, control1, control2: transformPoint(matrix, curve.control2), to };
}

/** Arcs stay arcs. A mirroring matrix reverses the contour's sense of rotation. */
export function transformContour({ curves, closed }: Contour, matrix: Matrix): Contour {
  return { curves: curves.map((curve) => transformCurve(curve, matrix)), closed };
}

/** The stretch of the curve between parameters t and t + dt stays within `bendOf(curve) * dt^2` of its chord. */
export function bendOf(curve: Curve): number {
  if (curve.kind === 'line') return 0;
  if (curve.kind === 'arc') return (Math.max(curve.radiusX, curve.radiusY) * curve.sweep ** 2) / 8;
  const secondDifference = (a: Point, b: Point, c: Point) => Math.hypot(a[0] - 2 * b[0] + c[0], a[1] - 2 * b[1] + c[1]);
  const { from, control1, control2, to } = curve;
  return (6 / 8) * Math.max(secondDifference(from, control1, control2), secondDifference(control1, control2, to));
}

/** Points on the contour whose chords stay within `tolerance` of it. A closed contour's first point is not repeated. */
export function flattenContour({ curves, closed }: Contour, tolerance: number): Point[] {
  const points: Point[] = [];
  for (const curve of curves) {
    const fewest =
      curve.kind === 'line' ? 1 : curve.kind === 'cubic' ? 3 : Math.ceil(Math.abs(curve.sweep) / WIDEST_CHORD);
    const needed = Math.ceil(Math.sqrt(bendOf(curve) / tolerance)) || 1;
    const chords = Math.min(MAX_CHORDS, Math.max(fewest, needed));
    for (let i = 0; i < chords; i++) points.push(pointAt(curve, i / chords));
  }
  if (!closed && curves.length > 0) points.push(curves[curves.length - 1].to);
  return points;
}

function cubicTurns({ from, control1, control2, to }: Cubic, axis: 0 | 1): number[] {
  const [p, q, r] = [control1[axis] - from[axis], control2[axis] - control1[axis], to[axis] - control2[axis]];
  const [a, halfB] = [p - 2 * q + r, q - p];
  const larger = -halfB - (halfB < 0 ? -1 : 1) * Math.sqrt(halfB * halfB - a * p);
  return [larger / a, p / larger];
}

function arcTurns(arc: Arc, axis: 0 | 1): number[] {
  const angle = Math.atan2(alongAxes(arc, 0, 1)[axis], alongAxes(arc, 1, 0)[axis]);
  const ahead = ((((angle - arc.start) * Math.sign(arc.sweep)) % Math.PI) + Math.PI) % Math.PI;
  return [ahead, ahead + Math.PI].map((turned) => turned / Math.abs(arc.sweep));
}

/** Tight: control points do not count. */
export function contoursBox(contours: readonly Contour[]): Box {
  const points: Point[] = [];
  for (const { curves } of contours) {
    for (const curve of curves) {
      points.push(curve.from, curve.to);
      if (curve.kind === 'line') continue;
      for (const axis of AXES) {
        for (const t of curve.kind === 'cubic' ? cubicTurns(curve, axis) : arcTurns(curve, axis))
          if (t > 0 && t < 1) points.push(pointAt(curve, t));
      }
    }
  }
  return boxAround(points);
}

/** Between an arc of the unit circle and its chord. For a flat arc the difference would cancel, so a series serves. */
const unitSegmentArea = (sweep: number) =>
  Math.abs(sweep) < FLAT_SWEEP ? (sweep ** 3 / 12) * (1 - sweep ** 2 / 20) : (sweep - Math.sin(sweep)) / 2;

/** The area swept by the ray from `origin` to a point that runs along the curve. */
function sweptArea(curve: Curve, origin: Point): number {
  const { from, to } = curve;
  const triangle = cross(minus(from, origin), minus(to, origin)) / 2;
  if (curve.kind === 'line') return triangle;
  if (curve.kind === 'arc') return triangle + curve.radiusX * curve.radiusY * unitSegmentArea(curve.sweep);
  const [first, second, chord] = [minus(curve.control1, from), minus(curve.control2, from), minus(to, from)];
  const bulge = cross(first, second) + cross(first, chord) + 2 * cross(second, chord);
  return triangle + (3 / 20) * bulge;
}

/** Exact, and positive for a counter-clockwise contour. An open one counts as closed by a straight line. */
export function contourArea({ curves }: Contour): number {
  return curves.reduce((sum, curve) => sum + sweptArea(curve, curves[0].from), 0);
}
