import { InputError } from '../../errors.ts';
import { arcFromCentre, transformContour } from '../../geometry/curves.ts';
import { IDENTITY, TURN, toRadians } from '../../geometry/matrix.ts';
import { ringsToContours } from '../../geometry/path.ts';
import { distance } from '../../geometry/points.ts';
import type { Contour, Curve, Matrix, Point } from '../../geometry/types.ts';
import { joinCurves, polyline } from '../drawing/contours.ts';
import { limitError, MAX_SPLINE_DEGREE } from '../drawing/limits.ts';
import { bulgedContour } from './bulge.ts';
import type { DxfRecord } from './records.ts';
import { curvesThrough, splineCurves } from './spline.ts';

type Vector = readonly [number, number, number];

/** Files round 2 pi to as few as five digits. */
const FULL_TURN_SLACK = 1e-4;
const CLOSED = 1;
const POLYLINE_3D = 8;
const POLYLINE_MESH = 16 | 64;
const VERTEX_SPLINE_FRAME = 16;
const PATH_POLYLINE = 2;

const crossProduct = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

function normalised([x, y, z]: Vector): Vector {
  const length = Math.hypot(x, y, z);
  return length > 0 ? [x / length, y / length, z / length] : [0, 0, 1];
}

const normalOf = (entity: DxfRecord) => normalised([entity.number(210), entity.number(220), entity.number(230, 1)]);

export const isTilted = (entity: DxfRecord): boolean => Math.abs(normalOf(entity)[2]) < 0.9999;

/** From the plane that an entity's extrusion direction defines to the view from above, by the "arbitrary axis" rule. */
export function planeMatrix(entity: DxfRecord): Matrix {
  if (!entity.has(230)) return IDENTITY;
  const normal = normalOf(entity);
  const upright = Math.abs(normal[0]) < 1 / 64 && Math.abs(normal[1]) < 1 / 64;
  const x = normalised(crossProduct(upright ? [0, 1, 0] : [0, 0, 1], normal));
  const y = crossProduct(normal, x);
  const elevation = entity.number(38, entity.number(30));
  return [x[0], x[1], y[0], y[1], normal[0] * elevation, normal[1] * elevation];
}

/** Counter-clockwise from `start` to `end`, in radians. */
function arc(centre: Point, radius: number, start: number, end: number): Contour {
  const closed = Math.abs(Math.abs(end - start) - TURN) < FULL_TURN_SLACK;
  const sweep = closed ? TURN : (((end - start) % TURN) + TURN) % TURN;
  if (!(radius > 0 && sweep > 0)) return { curves: [], closed: false };
  return {
    curves: [arcFromCentre({ centre, radiusX: radius, radiusY: radius, tilt: 0, start: start % TURN, sweep })],
    closed,
  };
}

function circularArc(entity: DxfRecord): Contour {
  const radius = Math.abs(entity.number(40));
  return arc(entity.point(10), radius, toRadians(entity.number(50)), toRadians(entity.number(51, 360)));
}

/** `sense` is -1 where the parameters run clockwise. */
function ellipticArc(entity: DxfRecord, start: number, end: number, sense: number): Contour {
  const [x, y] = entity.point(11);
  const [a, b] = [-y * sense, x * sense].map((value) => value * entity.number(40, 1));
  return transformContour(arc([0, 0], 1, start, end), [x, y, a, b, ...entity.point(10)]);
}

const withoutRepeats = (points: readonly Point[]) =>
  points.filter((point, i) => i === 0 || distance(point, points[i - 1]) > 0);

function fittedSpline(entity: DxfRecord, closed: boolean): Curve[] {
  const points = withoutRepeats(entity.points(11));
  if (points.length < 2) return [];
  if (closed && distance(points[0], points[points.length - 1]) === 0) points.pop();
  const tangents = [12, 13]
    .map((code) => entity.point(code))
    .map((tangent) => (Math.hypot(...tangent) > 0 ? tangent : undefined));
  return curvesThrough(points, closed, tangents);
}

function spline(entity: DxfRecord, degree: number, weightCode: number): Curve[] {
  const controls = entity.points(10);
  if (controls.length === 0) return fittedSpline(entity, entity.flag(CLOSED));
  if (degree > MAX_SPLINE_DEGREE) throw limitError(`for the degree of a spline (${entity.place})`, MAX_SPLINE_DEGREE);
  const weights = entity.numbers(weightCode);
  const listed = entity.numbers(40);
  const even = (_: unknown, i: number) => Math.min(Math.max(i, degree), controls.length);
  const knots = listed.length > 0 ? listed : Array.from({ length: controls.length + degree + 1 }, even);
  // A periodic spline may leave out the controls that wrap around.
  const missing = knots.length - degree - 1 - controls.length;
  const wrap = <T>(list: readonly T[]) => [...list, ...list.slice(0, missing)];
  const rising = knots.every((knot, i) => i === 0 || knot >= knots[i - 1]);
  if (!Number.isInteger(degree) || degree < 1 || missing < 0 || missing > degree || !rising)
    throw new InputError(`The ${entity.place} is damaged: its knots do not go with its degree and control points.`);
  const weighted = weights.length === controls.length && weights.every((weight) => weight > 0);
  return splineCurves({ degree, knots, controls: wrap(controls), weights: weighted ? wrap(weights) : [] });
}

const LINE_EDGE = 1;
const ARC_EDGE = 2;
const ELLIPSE_EDGE = 3;

function hatchEdge(edge: DxfRecord): readonly Curve[] {
  const kind = edge.number(72);
  if (kind === LINE_EDGE) return polyline([edge.point(10), edge.point(11)]).curves;
  const sense = edge.number(73, 1) ? 1 : -1;
  if (kind === ARC_EDGE)
    return transformContour(circularArc(edge), [1, 0, 0, sense, 0, (1 - sense) * edge.number(20)]).curves;
  if (kind !== ELLIPSE_EDGE) return spline(edge, edge.number(94, 3), 42);
  // Unlike an ELLIPSE, an edge gives true angles.
  const [start, end] = [50, 51]
    .map((code) => toRadians(edge.number(code)))
    .map((angle) => {
      const parameter = Math.atan2(Math.sin(angle) / edge.number(40, 1), Math.cos(angle));
      return parameter + TURN * Math.round((angle - parameter) / TURN);
    });
  return ellipticArc(edge, start, end, sense).curves;
}

function hatch(entity: DxfRecord): Contour[] {
  // The pattern and its seed points follow the boundary, and reuse its group codes.
  return entity
    .before(75)
    .split(92)
    .map((path) =>
      path.number(92) & PATH_POLYLINE
        ? bulgedContour(path.split(10), true)
        : joinCurves(path.split(72).flatMap(hatchEdge), true),
    );
}

function heavyPolyline(entity: DxfRecord): Contour[] | undefined {
  if (entity.flag(POLYLINE_MESH)) return undefined;
  return [
    bulgedContour(
      entity.children.filter((vertex) => !vertex.flag(VERTEX_SPLINE_FRAME)),
      entity.flag(CLOSED),
    ),
  ];
}

const solid = (entity: DxfRecord) =>
  ringsToContours([withoutRepeats([10, 11, entity.has(13) ? 13 : 12, 12].map((code) => entity.point(code)))]);

const READERS = new Map<string, (entity: DxfRecord) => Contour[] | undefined>([
  ['LINE', (entity) => [polyline([entity.point(10), entity.point(11)])]],
  ['ARC', (entity) => [circularArc(entity)]],
  ['CIRCLE', (entity) => [circularArc(entity)]],
  [
    'ELLIPSE',
    (entity) => [ellipticArc(entity, entity.number(41), entity.number(42, TURN), Math.sign(normalOf(entity)[2]))],
  ],
  ['SPLINE', (entity) => [joinCurves(spline(entity, entity.number(71, 3), 41), false)]],
  ['LWPOLYLINE', (entity) => [bulgedContour(entity.split(10), entity.flag(CLOSED))]],
  ['POLYLINE', heavyPolyline],
  ['HATCH', hatch],
  ['SOLID', solid],
  ['TRACE', solid],
]);

/** The contours of an entity and the map from them to its block's coordinates. Undefined if it is no plane figure. */
export function entityFigure(entity: DxfRecord): { contours: Contour[]; matrix: Matrix } | undefined {
  const { type } = entity;
  const contours = READERS.get(type)?.(entity);
  const inWorld = ['LINE', 'ELLIPSE', 'SPLINE'].includes(type) || (type === 'POLYLINE' && entity.flag(POLYLINE_3D));
  return contours && { contours, matrix: inWorld ? IDENTITY : planeMatrix(entity) };
}
