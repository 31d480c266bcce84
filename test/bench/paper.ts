// The paper's 15 cases and its pavings, beside its own timings, and what the inflator buys.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileJob } from '../../src/job/job.ts';
import type { Pair } from '../../src/paving/lattice.ts';
import { paveWhole } from '../../src/paving/paver.ts';
import { benchArguments, faultsOf, median, printHeader, printRow, problemsIn, runCli } from './support.ts';

/** Table 2 of the paper, in seconds, for 10, 20 and 30 parts. Its paving time comes on top. */
const PAPER_PACKING = {
  case1: ['< 0.1', 54, 203],
  case2: [4.5, 32, 53],
  case3: [66, 235, 559],
  case4: [103, 372, 1005],
  case5: [53, 194, 395],
};
/** Table 1 of the paper, each row with the case and the pair that stand for it here. */
const PAVINGS = [
  ['circle / circle', 0.01, 'case1-20', 0, 1],
  ['ellipse / ellipse, no rotation', 0.16, 'case2-20', 0, 0],
  ['round container / ellipse, no rotation', 0.81, 'case2-20', 'container', 0],
  ['ellipse / ellipse', 300, 'case3-20', 0, 0],
  ['round container / ellipse', 2245, 'case3-20', 'container', 0],
  ['ellipse / horseshoe', 1740, 'case5-20', 0, 1],
  ['horseshoe / horseshoe', 3780, 'case4-20', 0, 0],
  ['round container / horseshoe', 8311, 'case5-20', 'container', 1],
  ['elliptic container / horseshoe', 10_909, 'case4-20', 'container', 0],
] as const;
const MOST_SECONDS = 60;
const MOST_UNSOLVED = { cmaes: 1, paper: 0 };
const ELLIPSES_VOLUME = 43.206;

const { folder, seeds, only } = benchArguments();
const caseFolder = join(folder, 'problems', 'paper');
const fileOf = (name: string) => join(caseFolder, `${name}.json`);
const paveByCli = (name, reference, moving, epsilon) =>
  runCli('pave', fileOf(name), '--pair', `${reference},${moving}`, '--epsilon', epsilon).result;

/** A run that does not pack counts with all the time that it had. */
async function packCases(strategy: string, title: string) {
  printHeader(
    `${title}: --strategy ${strategy}, medians of ${seeds.length} seeds with at most ${MOST_SECONDS} s each`,
    ...['Case', 'Paving, s', 'Search, s', 'Whole command, s', 'Slowest, s', 'Evaluations', 'Peak MB'],
    ...["The paper's search, s", 'Certified and judged'],
  );
  const cases = [];
  for (const { name, file } of problemsIn(caseFolder, only)) {
    const runs = seeds.map((seed) =>
      runCli('pack', file, '--strategy', strategy, '--seed', seed, '--time', MOST_SECONDS),
    );
    let solved = 0;
    for (const { result } of runs) {
      const faults = result.status === 'failed' ? [] : await faultsOf(folder, file, result);
      if (faults.length > 0) process.exitCode = 1;
      else if (result.status === 'packed') solved++;
    }
    const middle = (figure: (run: (typeof runs)[number]) => number) => median(runs.map(figure));
    const seconds = middle((run) => run.seconds);
    const [kind, count] = name.split('-');
    printRow(
      name,
      middle(({ result }) => result.timings.paving).toFixed(2),
      middle(({ result }) => result.timings.search).toFixed(2),
      seconds.toFixed(2),
      Math.max(...runs.map((run) => run.seconds)).toFixed(2),
      Math.round(middle(({ result }) => result.evaluations)).toLocaleString('en'),
      Math.max(...runs.map(({ peakMb }) => peakMb)).toFixed(0),
      PAPER_PACKING[kind]?.[Number(count) / 10 - 1] ?? '',
      `${solved} of ${runs.length}`,
    );
    cases.push({ seconds, solved: solved === runs.length });
  }
  const solved = cases.filter((one) => one.solved).length;
  const typical = median(cases.map(({ seconds }) => seconds)).toFixed(2);
  console.log(
    `\n${solved} of ${cases.length} cases are certified with every seed. The median case takes ${typical} s.`,
  );
  if (cases.length - solved > MOST_UNSOLVED[strategy]) process.exitCode = 1;
}

function pavePairs() {
  printHeader('Pavings at epsilon 0.1', 'Pair', 's', 'Paper, s', 'Boxes');
  for (const [title, theirs, name, reference, moving] of PAVINGS) {
    const { seconds, inside, boundary, outside } = paveByCli(name, reference, moving, 0.1);
    printRow(title, seconds.toFixed(2), theirs, inside.boxes + boundary.boxes + outside.boxes);
  }
  printHeader(
    `Ellipse / ellipse, whose region has volume ${ELLIPSES_VOLUME}`,
    'Epsilon',
    's',
    'Inside',
    'Boundary',
    'Share',
  );
  for (const epsilon of [0.1, 0.05, 0.025]) {
    const { seconds, inside, boundary } = paveByCli('case3-20', 0, 0, epsilon);
    const share = `${((100 * boundary.volume) / ELLIPSES_VOLUME).toFixed(1)}%`;
    printRow(epsilon, seconds.toFixed(2), inside.volume.toFixed(2), boundary.volume.toFixed(2), share);
  }
}

function weighInflator() {
  printHeader('Plain bisection → the inflator, at epsilon 0.05', 'Pair', 'Inside boxes', 'All boxes', 'Box tests');
  for (const [title, , name, reference, moving] of PAVINGS.slice(3)) {
    const { sheet, parts } = compileJob(JSON.parse(readFileSync(fileOf(name), 'utf8')));
    const pair: Pair = {
      reference: reference === 'container' ? sheet.shape : parts[reference].shape,
      container: reference === 'container',
      moving: parts[moving].shape,
      mirrored: false,
    };
    const [plain, inflated] = [false, true].map((inflation) => {
      const { boxes, lattice, tests } = paveWhole(pair, 0.05, { inflation });
      return [boxes.totals(lattice).inside.boxes, boxes.count, tests].map((count) => count.toLocaleString('en'));
    });
    printRow(title, ...plain.map((count, i) => `${count} → ${inflated[i]}`));
  }
}

await packCases('cmaes', "The paper's search alone");
await packCases('paper', 'The hybrid');
if (!only) {
  pavePairs();
  weighInflator();
}
