import { arcFromCentre } from '../../geometry/curves.ts';
import { closeContour, parsePath } from '../../geometry/path.ts';
import type { Contour, Point } from '../../geometry/types.ts';
import { polyline } from '../drawing/contours.ts';
import { lengthReader, parseNumbers, type Yardstick } from './values.ts';
import type { XmlElement } from './xml.ts';

type Attributes = XmlElement['attributes'];
type Lengths = ReturnType<typeof lengthReader>;

/** Either radius stands in for a missing other. */
const radii = (length: Lengths): Point => [length('rx', length('ry')), length('ry', length('rx'))];

function rectangle(length: Lengths): Contour[] {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => length(name));
  if (width <= 0 || height <= 0) return [];
  const [right, bottom] = [x + width, y + height];
  const [rx, ry] = radii(length).map((radius, axis) => Math.min(radius, (axis ? height : width) / 2));
  if (rx <= 0 || ry <= 0) return parsePath(`M${x} ${y}H${right}V${bottom}H${x}Z`);
  const corner = `A${rx} ${ry} 0 0 1`;
  return parsePath(
    `M${x + rx} ${y}H${right - rx}${corner} ${right} ${y + ry}V${bottom - ry}${corner} ${right - rx} ${bottom}` +
      `H${x + rx}${corner} ${x} ${bottom - ry}V${y + ry}${corner} ${x + rx} ${y}Z`,
  );
}

function ellipse(length: Lengths, [radiusX, radiusY]: Point): Contour[] {
  if (radiusX <= 0 || radiusY <= 0) return [];
  const centre: Point = [length('cx'), length('cy')];
  return [
    { curves: [arcFromCentre({ centre, radiusX, radiusY, tilt: 0, start: 0, sweep: 2 * Math.PI })], closed: true },
  ];
}

function throughPoints({ points }: Attributes, closed: boolean): Contour[] {
  const numbers = parseNumbers(points);
  const contour = polyline(Array.from({ length: numbers.length >> 1 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]));
  return [closed && contour.curves.length > 0 ? closeContour(contour) : contour];
}

/** An export writes a line that two parts share once, and tells the other part of it. */
const pathData = (attributes: Attributes) => `${attributes.d ?? ''} ${attributes['data-shared'] ?? ''}`;

function path(attributes: Attributes): Contour[] {
  const data = pathData(attributes);
  return data.trim() === 'none' ? [] : parsePath(data);
}

/** Shapes given by plain numbers, which mean the same wherever they are used. */
const LISTED = new Map<string, (attributes: Attributes) => Contour[]>([
  ['path', path],
  ['polyline', (attributes) => throughPoints(attributes, false)],
  ['polygon', (attributes) => throughPoints(attributes, true)],
]);

const MEASURED = new Map<string, (length: Lengths) => Contour[]>([
  ['rect', rectangle],
  ['circle', (length) => ellipse(length, [length('r'), length('r')])],
  ['ellipse', (length) => ellipse(length, radii(length))],
  [
    'line',
    (length) => [
      polyline([
        [length('x1'), length('y1')],
        [length('x2'), length('y2')],
      ]),
    ],
  ],
]);

export const isShape = ({ name }: XmlElement): boolean => LISTED.has(name) || MEASURED.has(name);

export const listedContours = ({ name, attributes }: XmlElement): Contour[] | undefined =>
  LISTED.get(name)?.(attributes);

const NUMBERS_PER_CURVE: Readonly<Record<string, number>> = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7 };

/** About how many curves a path or a list of points has, found without making them. */
export function countCurves(element: XmlElement): number {
  const data = element.name === 'path' ? pathData(element.attributes) : (element.attributes.points ?? '');
  const token = /[mlhvcsqta]|(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?/gi;
  let [curves, share] = [0, 1 / NUMBERS_PER_CURVE.l];
  while (token.test(data)) {
    const last = data[token.lastIndex - 1];
    if (last <= '9') curves += share;
    else share = 1 / NUMBERS_PER_CURVE[last.toLowerCase()];
  }
  return curves;
}

export function measuredContours({ name, attributes }: XmlElement, yardstick: Yardstick): Contour[] {
  return MEASURED.get(name)?.(lengthReader(attributes, yardstick)) ?? [];
}
