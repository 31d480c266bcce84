import { TURN, toDegrees } from '../geometry/matrix.ts';
import type { Ring } from '../geometry/types.ts';
import type { PoseLattice } from '../paving/lattice.ts';
import { type Paving, SLICE_STRIDE, sliceBoxes } from '../paving/paving.ts';
import { INSIDE, OUTSIDE, type Side, UNDECIDED } from '../shape/types.ts';

const LONGER_SIDE_PX = 640;
const LEAST_WIDTH_PX = 420;
const CAPTION_PX = 48;
const STYLES = [
  { side: OUTSIDE, name: 'outside', fill: '#dfe3ec' },
  { side: INSIDE, name: 'inside', fill: '#4477aa' },
  { side: UNDECIDED, name: 'boundary', fill: '#eeb422' },
] as const;

const short = (value: number) => Number(value.toPrecision(6));

function rectangles(slice: Uint16Array, side: Side): string[] {
  const paths: string[] = [];
  for (let at = 0; at < slice.length; at += SLICE_STRIDE) {
    const [left, bottom, right, top, own] = slice.subarray(at, at + SLICE_STRIDE);
    if (own === side) paths.push(`M${left} ${bottom}H${right}V${top}H${left}Z`);
  }
  return paths;
}

function outlinePath({ minX, minY, epsilon }: PoseLattice, rings: readonly Ring[]): string {
  const inCells = (ring: Ring) => ring.map(([x, y]) => `${short((x - minX) / epsilon)} ${short((y - minY) / epsilon)}`);
  return rings.map((ring) => `M${inCells(ring).join('L')}Z`).join('');
}

function caption({ epsilon, dimensions, layers }: PoseLattice, layer: number): string {
  const [from, to] = [layer, layer + 1].map((edge) => toDegrees((edge * TURN) / layers).toFixed(1));
  return `epsilon ${short(epsilon)}${dimensions === 3 ? `, angles ${from}° to ${to}°` : ''}`;
}

/** A picture of one layer of a paving: a path for each kind of box, the reference's outline over them, and a legend. */
export function pavingSvg({ lattice, boxes }: Paving, layer: number, reference: readonly Ring[]): string {
  const scale = LONGER_SIDE_PX / Math.max(lattice.columns, lattice.rows);
  const [width, height] = [Math.max(LEAST_WIDTH_PX, lattice.columns * scale), lattice.rows * scale].map(Math.ceil);
  const slice = sliceBoxes(boxes, layer);
  const groups = STYLES.map((style) => ({ ...style, paths: rectangles(slice, style.side) }));
  const size = `width="${width}" height="${height + CAPTION_PX}"`;
  const frame = [scale, 0, 0, -scale, (width - lattice.columns * scale) / 2, height].map(short).join(' ');
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height + CAPTION_PX}">`,
    `<title>Paving of an overlapping region, ${caption(lattice, layer)}</title>`,
    `<rect ${size} fill="#fff"/>`,
    `<g transform="matrix(${frame})" stroke="#fff" stroke-width="${short(Math.min(0.1, 0.8 / scale))}">`,
    ...groups.map(({ name, fill, paths }) => `<path id="${name}" fill="${fill}" d="${paths.join('')}"/>`),
    `<path id="reference" fill="none" stroke="#1c1e26" stroke-width="${short(1.5 / scale)}" d="${outlinePath(lattice, reference)}"/>`,
    '</g>',
    `<g transform="translate(8 ${height + 8})" font-family="sans-serif" font-size="13" fill="#1c1e26">`,
    ...groups.map(
      ({ name, fill, paths }, i) =>
        `<rect x="${135 * i}" width="12" height="12" fill="${fill}"/><text x="${135 * i + 17}" y="11">${paths.length} ${name}</text>`,
    ),
    `<text y="31">${caption(lattice, layer)}</text>`,
    '</g>',
    '</svg>\n',
  ].join('\n');
}
