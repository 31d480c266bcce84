// The strip-nesting instances for which sparrow publishes a mean for 20 minutes on three native threads.
import { join } from 'node:path';
import { benchArguments, faultsOf, median, printHeader, printRow, problemsIn, runCli } from './support.ts';

const SECONDS = 60;
const PUBLISHED: Record<string, number> = {
  albano: 89.46,
  jakobs1: 89.08,
  mao: 86.1,
  shapes0: 68.58,
  shirts: 89.72,
  swim: 78.3,
  trousers: 91.79,
};

const { folder, seeds, only } = benchArguments();
const problems = problemsIn(join(folder, 'nesting'), only).filter(({ name }) => name in PUBLISHED);

const columns = ['Instance', 'Density, %', 'Runs', 'Published', 'Distance', 'MB', 'Judge'];
printHeader(`Strip nesting, ${SECONDS} s, two threads`, ...columns);
for (const { name, file } of problems) {
  const runs = seeds.map((seed) => runCli('pack', file, '--time', SECONDS, '--threads', 2, '--seed', seed));
  const [fault] = (await Promise.all(runs.map(({ result }) => faultsOf(folder, file, result)))).flat();
  if (fault) process.exitCode = 1;
  const densities = runs.map(({ result }) => 100 * result.density);
  printRow(
    name,
    median(densities).toFixed(2),
    densities.map((density) => density.toFixed(2)).join(', '),
    PUBLISHED[name].toFixed(2),
    (median(densities) - PUBLISHED[name]).toFixed(2),
    Math.max(...runs.map(({ peakMb }) => peakMb)).toFixed(0),
    fault ?? 'passed',
  );
}
