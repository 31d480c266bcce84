#!/usr/bin/env node
import { CommanderError } from 'commander';
import { createProgram } from './program.ts';
import { EXIT, reportError } from './terminal.ts';

function exitStatusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  return reportError(error);
}

// A reader such as `head` may leave early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = EXIT.fault;
  });
}

const words = process.argv.slice(2);
const impliesStudio = words.length === 0 || /^--(port|open)\b/.test(words[0]);
createProgram()
  .parseAsync(impliesStudio ? ['studio', ...words] : words, { from: 'user' })
  .catch((error) => {
    process.exitCode = exitStatusFor(error);
  });
