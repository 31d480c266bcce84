// Public benchmarks on sheets. FOLDER/sheets/targets.json gives each file's group, budget and target.
// `--only` takes a group or a part of a file's name.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileJob } from '../../src/job/job.ts';
import { rightmostReach } from '../../src/job/measure.ts';
import { benchArguments, faultsOf, median, printHeader, printRow, refuseUsage, runCli } from './support.ts';

const { folder, seeds, only = '', flags } = benchArguments();
const readJson = (name: string) => JSON.parse(readFileSync(join(folder, 'sheets', name), 'utf8'));
if (!existsSync(join(folder, 'sheets'))) refuseUsage('This suite needs a FOLDER with the public instances in sheets/.');

const MEASURES = {
  sheets: (_, { sheets }) => sheets,
  placed: (_, { placements }) => placements.length,
  scale: (_, { scale }) => scale,
  /** Whole sheets, and the share of the last one's width that its parts reach. */
  material: (problem, { sheets, placements }) => {
    const last = { placements: placements.filter(({ sheet }) => sheet === sheets - 1) };
    return sheets - 1 + rightmostReach(compileJob(problem), last) / problem.container.width;
  },
};

printHeader(
  'Sheets',
  'Job',
  'Budget, s',
  'Threads',
  'Measure',
  'Median',
  'Runs',
  'Target',
  'Above it, %',
  'MB',
  'Judge',
);
for (const target of readJson('targets.json').filter(({ file, group }) => group === only || file.includes(only))) {
  const file = join(folder, 'sheets', target.file);
  const time = flags.time ?? target.time;
  const runs = seeds.map((seed) => runCli('pack', file, '--time', time, '--threads', target.threads, '--seed', seed));
  const [fault] = (await Promise.all(runs.map(({ result }) => faultsOf(folder, file, result)))).flat();
  const [key, measure] = Object.entries(MEASURES).find(([key]) => key in target);
  const figures = runs.map(({ result }) =>
    result.status === 'packed' ? measure(readJson(target.file), result) : Infinity,
  );
  const found = median(figures);
  if (fault) process.exitCode = 1;
  const above = (100 * (found / target[key] - 1)).toFixed(2);
  const peak = Math.max(...runs.map(({ peakMb }) => peakMb)).toFixed(0);
  printRow(
    target.file.replace('.json', ''),
    time,
    target.threads,
    key,
    +found.toFixed(4),
    figures.map((figure) => +figure.toFixed(4)).join(', '),
    target[key],
    above,
    peak,
    fault ?? 'passed',
  );
}
