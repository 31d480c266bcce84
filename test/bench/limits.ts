// How quickly input past a limit is refused under a cap on memory, and what input of ten times the usual size costs.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LARGE_DRAWINGS } from '../formats/drawing/large.ts';
import { block, disc, dxfText, insert, path, record, svgText } from '../formats/drawing/support.ts';
import { benchArguments, printHeader, printRow, spawnCli } from './support.ts';

const HEAP_MB = 256;
const MB = 2 ** 20;
const BAD_INPUT = 2;

const { only = '' } = benchArguments();
const repeated = (count: number, make: (index: number) => string, between = '') =>
  Array.from({ length: count }, (_, index) => make(index)).join(between);

const problem = (items: object[], more = {}) =>
  JSON.stringify({ format: 'curvepack/1', container: { width: 500, height: 500 }, items, ...more });
const ELLIPSE = { shape: { formula: 'x^2 + (2y)^2 <= 400' } };
const formula = (text: string, count = 1) => problem([{ shape: { formula: text }, count }]);
const entities = `<!ENTITY e0 "ha">${repeated(12, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`)}`;

/** What is wrong, the file's text, what the refusal must say, and the command if it is not a plain `pack`. */
const REFUSALS: [string, () => string, RegExp, string?][] = [
  ['A file of 51 MB', () => svgText(' '.repeat(51 * MB)), /limit of 50 MB/],
  ['JSON: a newer format', () => problem([ELLIPSE], { format: 'curvepack/2' }), /"curvepack\/2" is newer/],
  ['JSON: a misspelt key', () => problem([ELLIPSE], { spaceing: 1 }), /Did you mean "spacing"/],
  ['JSON: 100,000 nested brackets', () => `{"items":${'['.repeat(100_000)}`, /limit of 32/],
  ['JSON: 20 million values', () => `{"items":[${'0,'.repeat(20e6)}0]}`, /limit of 2,000,000/],
  ['JSON: 3 million keys', () => `{${repeated(3e6, (i) => `"k${i}":0`, ',')}}`, /limit of/],
  ['JSON: a count of a billion', () => problem([{ ...ELLIPSE, count: 1e9 }]), /limit of 20,000/],
  ['JSON: 500,000 kinds', () => problem(Array(500_000).fill(ELLIPSE)), /limit of 5,000/],
  ['Formula: 100,000 nested brackets', () => formula(`${'('.repeat(100_000)}r${')'.repeat(100_000)} <= 1`), /limit/],
  ['Formula: 4,000 nested brackets', () => formula(`${'('.repeat(4000)}r${')'.repeat(4000)} <= 1`), /limit of 100/],
  ['Path: 40 million characters', () => problem([{ shape: { path: `M0 0${'h1v1'.repeat(10e6)}` } }]), /limit of 20,/],
  ['Path: 8 million lines', () => problem([{ shape: { path: `M0 0${'h1v1'.repeat(4e6)}` } }]), /limit of 500,000/],
  ['Path: 4 million curves', () => problem([{ shape: { path: `M0 0${'t1 1'.repeat(4e6)}` } }]), /limit of 500,000/],
  ['Epsilon of 1e-9, in `pave`', () => problem([ELLIPSE]), /epsilon/i, 'pave --pair 0,0 --epsilon 1e-9'],
  [
    'Epsilon of 1e-9, in `pack`',
    () => problem([{ ...ELLIPSE, count: 2 }]),
    /epsilon/i,
    'pack --strategy paper --epsilon 1e-9',
  ],
  ['SVG: a `use` cycle', () => svgText('<g id="a"><use href="#a"/></g>'), /contains itself/],
  [
    'SVG: `use` that multiplies',
    () => svgText(repeated(30, (i) => `<g id="g${i}">${`<use href="#g${i + 1}"/>`.repeat(9)}</g>`)),
    /limit of 500,000/,
  ],
  ['SVG: entities that multiply', () => `<!DOCTYPE svg [${entities}]>${svgText('&e12;')}`, /limit of 10,000,000/],
  ['SVG: 3 million attributes', () => svgText(`<g ${repeated(3e6, (i) => `a${i}="" `)}/>`), /limit of 10,000/],
  ['SVG: 100,000 nested groups', () => svgText('<g>'.repeat(100_000)), /limit of 200/],
  [
    'SVG: a million elements',
    () => svgText(repeated(1e6, (i) => `<circle cx="${i}" cy="0" r="0.4"/>\n`)),
    /limit of 500,000/,
  ],
  ['SVG: a path of 8 million lines', () => svgText(path(`M0 0${'h1v1'.repeat(4e6)}`)), /limit of 1,500,000/],
  [
    'SVG: 8,000 paths of 1,000 curves',
    () => svgText(path(`M0 0${'t1 1'.repeat(1000)}`).repeat(8000)),
    /limit of 1,500,000/,
  ],
  [
    'SVG: a polygon of 8 million points',
    () => svgText(`<polygon points="${'0 0 1 1 '.repeat(4e6)}"/>`),
    /limit of 1,500,000/,
  ],
  ['DXF: an INSERT cycle', () => dxfText(insert('a'), { blocks: block('a', insert('a')) }), /contains itself/],
  [
    'DXF: an INSERT of a billion copies',
    () => dxfText(insert('a', [0, 0], 70, 32_000, 71, 32_000), { blocks: block('a', disc([0, 0], 1)) }),
    /limit of 500,000/,
  ],
  [
    'DXF: a SPLINE through 4 million points',
    () => dxfText(record('SPLINE') + '11\n0\n21\n0\n11\n1\n21\n1\n'.repeat(2e6)),
    /limit of 1,500,000/,
  ],
  ['DXF: 10 million lines of text', () => dxfText(record('MTEXT', 1, 'a\\P'.repeat(10e6))), /limit of 1,000,000/],
  ['DXF: a million entities', () => dxfText(disc([0, 0], 1).repeat(1e6)), /limit of 500,000/],
  [
    'DXF: an LWPOLYLINE of 4 million points',
    () => dxfText(record('LWPOLYLINE') + '10\n0\n20\n0\n10\n1\n20\n1\n'.repeat(2e6)),
    /limit of 1,500,000/,
  ],
  [
    'DXF: a POLYLINE of 2 million vertices',
    () => dxfText(record('POLYLINE') + (record('VERTEX', 10, 0, 20, 0) + record('VERTEX', 10, 1, 20, 1)).repeat(1e6)),
    /limit of 1,500,000/,
  ],
];

/** A closed path of `curves` Béziers around a wavy ring. */
function wavyPath(curves: number, phase = 0): string {
  const point = (index: number) => {
    const angle = (2 * Math.PI * index) / (3 * curves);
    const radius = 20 + 3 * Math.sin(5 * angle + phase);
    return `${(radius * Math.cos(angle)).toFixed(5)} ${(radius * Math.sin(angle)).toFixed(5)}`;
  };
  return `M${point(0)}C${repeated(3 * curves, (index) => point(index + 1), ' ')}Z`;
}

const scallops = (count: number) =>
  repeated(
    count,
    (i) => {
      const [x, y] = [Math.cos, Math.sin].map((wave) => (15 * wave((2 * Math.PI * i) / count)).toFixed(2));
      return `(x - ${x})^2 + (y - ${y})^2 <= 17^2`;
    },
    ' or ',
  );

const differentParts = (count: number) =>
  problem(Array.from({ length: count }, (_, phase) => ({ shape: { path: wavyPath(40, phase) } })));

/** What grows, its usual size, the file's text at a size, and the command. */
const SIZES: [string, number, (size: number) => string, string][] = [
  ['Problem file: kinds of part, of 40 curves each', 50, differentParts, 'inspect'],
  ['Formula: inequalities, in 10 copies', 5, (size) => formula(scallops(size), 10), 'pack'],
  ['Path: curves, in 10 copies', 200, (size) => problem([{ shape: { path: wavyPath(size) }, count: 10 }]), 'pack'],
  ['SVG: MB', 1, (size) => LARGE_DRAWINGS['curved-parts.svg'](size * MB).text, 'inspect'],
  ['DXF: MB', 1, (size) => LARGE_DRAWINGS['loose-lines.dxf'](size * MB).text, 'inspect'],
];

const scratch = mkdtempSync(join(tmpdir(), 'curvepack-'));

function run(command: string, text: string, nodeFlags?: string[]) {
  const file = join(scratch, 'input');
  writeFileSync(file, text);
  const { status, stderr, seconds, peakMb } = spawnCli([...command.split(' '), file], nodeFlags);
  return { status, stderr, cells: [(text.length / MB).toFixed(2), seconds.toFixed(2), peakMb.toFixed(0)] };
}

function verdict(isRight: boolean, { status, stderr }: ReturnType<typeof run>): string {
  if (isRight) return 'yes';
  process.exitCode = 1;
  return `NO: status ${status}, ${/^.*error.*/im.exec(stderr)?.[0].slice(0, 200)}`;
}

const COSTS = ['File, MB', 'Seconds', 'Peak MB'];

printHeader(`Refusals, with the heap capped at ${HEAP_MB} MB`, 'Input', ...COSTS, 'Names the cause');
for (const [name, text, message, command = 'pack'] of REFUSALS.filter(([name]) => name.includes(only))) {
  const outcome = run(command, text(), [`--max-old-space-size=${HEAP_MB}`]);
  printRow(name, ...outcome.cells, verdict(outcome.status === BAD_INPUT && message.test(outcome.stderr), outcome));
}

printHeader('The usual size, and ten times that', 'Input', 'Size', 'Command', ...COSTS, 'Done');
for (const [name, usual, text, command] of SIZES.filter(([name]) => name.includes(only))) {
  for (const size of [usual, 10 * usual]) {
    const outcome = run(command, text(size));
    printRow(name, size, `\`${command}\``, ...outcome.cells, verdict(outcome.status === 0, outcome));
  }
}
rmSync(scratch, { recursive: true });
