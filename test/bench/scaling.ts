// The time from the call to the first certified layout and to the first complete one, as the number of parts grows.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { randomBetween, seededRandom } from '../../src/optimize/random.ts';
import { built } from '../support/built.ts';
import { benchArguments, median, printHeader, printRow } from './support.ts';

const COUNTS = [100, 1000, 5000, 10_000];
const MOST_KINDS = 5000;

const { seeds } = benchArguments();
const { pack } = await import(pathToFileURL(join(built('node'), 'index.js')).href);

function blob(random) {
  const size = randomBetween(random, 10, 40);
  const points = Array.from({ length: 12 }, (_, i) => {
    const radius = size * randomBetween(random, 0.5, 1);
    return `${radius * Math.cos((i * Math.PI) / 6)} ${radius * Math.sin((i * Math.PI) / 6)}`;
  });
  const curves = [0, 2, 4, 6, 8, 10].map((i) => `Q${points[i + 1]} ${points[(i + 2) % 12]}`);
  return { path: `M${points[0]}${curves.join('')}Z` };
}

async function secondsToLayouts(count, kinds, seed) {
  const random = seededRandom(seed);
  const items = Array.from({ length: kinds }, () => ({ shape: blob(random), count: count / kinds }));
  const problem = {
    format: 'curvepack/1',
    objective: 'sheets',
    spacing: 1,
    container: { width: 1200, height: 600 },
    items,
  };
  const stop = new AbortController();
  const began = performance.now();
  const seconds = () => (performance.now() - began) / 1000;
  let first: number;
  const onProgress = ({ kind, result }) => {
    if (kind !== 'best') return;
    first ??= seconds();
    if (result.status === 'packed') stop.abort();
  };
  const { status } = await pack(problem, { time: 120, threads: 2, signal: stop.signal, onProgress });
  if (status !== 'packed') throw new Error(`The layout of ${count} parts is ${status}.`);
  return [first, seconds()];
}

printHeader(
  'Seconds to the first certified layout, and to one of all parts',
  'Curved parts',
  'Of 10 kinds',
  'All different',
);
for (const count of COUNTS) {
  const cells = [];
  for (const kinds of count <= MOST_KINDS ? [10, count] : [10]) {
    const times = [];
    for (const seed of seeds) times.push(await secondsToLayouts(count, kinds, seed));
    cells.push([0, 1].map((which) => median(times.map((both) => both[which])).toFixed(2)).join(', '));
  }
  printRow(count, cells[0], cells[1] ?? '');
}
