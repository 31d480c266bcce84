import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type { Result } from '../../src/problem/types.ts';
import { built } from '../support/built.ts';

const USAGE = 'npm run bench -- SHARED_FOLDER [SUITE...] [--seeds N] [--rival COMMAND] [--only TEXT]';
const DEFAULT_SEEDS = 3;
const REPORT_PEAK_MEMORY = `import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export function refuseUsage(why: string): never {
  console.error(`${why}\nUsage: ${USAGE}`);
  process.exit(2);
}

/** The command line of a suite, or of run.ts. `only` keeps the files whose names contain it. */
export function benchArguments() {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { seeds: text, rival: text, only: text },
  });
  const [folder = '', ...suites] = positionals;
  const shared = resolve(process.env.INIT_CWD ?? '', folder);
  if (!folder || !existsSync(join(shared, 'judge.mjs'))) refuseUsage('Name the folder that holds judge.mjs.');
  const count = Number(values.seeds ?? DEFAULT_SEEDS);
  if (!(Number.isInteger(count) && count > 0)) refuseUsage('--seeds must be a whole number above 0.');
  const seeds = Array.from({ length: count }, (_, i) => i + 1);
  return { shared, suites, seeds, rival: values.rival, only: values.only, flags: values };
}

/** The JSON files of a folder, as `{ name, file }`, with numbers in their names in rising order. */
export function problemsIn(folder: string, only = '') {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.json') && name.includes(only))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((name) => ({ name: name.slice(0, -'.json'.length), file: join(folder, name) }));
}

/** Runs the built command in a process of its own. `seconds` is wall-clock time, start-up included. */
export function spawnCli(words: readonly (string | number)[], nodeFlags: readonly string[] = []) {
  const cli = join(built('node'), 'cli.js');
  const preload = `--import=data:text/javascript,${encodeURIComponent(REPORT_PEAK_MEMORY)}`;
  const began = performance.now();
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    [...nodeFlags, preload, cli, ...words.map(String)],
    { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe', 'pipe'], maxBuffer: 2 ** 30 },
  );
  return { status, stdout, stderr, seconds: (performance.now() - began) / 1000, peakMb: Number(output[3]) / 1024 };
}

/** The same with --json, for a command that must not be refused. */
export function runCli<Output = Result>(...words: (string | number)[]) {
  const { status, stdout, stderr, seconds, peakMb } = spawnCli([...words, '--json']);
  if (status !== 0 && status !== 1) throw new Error(`curvepack ${words.join(' ')} ended with ${status}: ${stderr}`);
  return { result: JSON.parse(stdout) as Output, seconds, peakMb, stderr };
}

/** What is wrong with a result, by its own account and by the shared folder's judge. Empty if nothing is. */
export async function faultsOf(shared: string, problemFile: string, result: Result): Promise<string[]> {
  if (!result.certified) return ['not certified'];
  const { judge } = await import(pathToFileURL(join(shared, 'judge.mjs')).href);
  return judge(JSON.parse(readFileSync(problemFile, 'utf8')), result).faults;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Begins a Markdown table, whose rows then follow by `printRow` as they are measured. */
export function printHeader(title: string, ...columns: string[]): void {
  console.log(`\n### ${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
}
