import { InputError } from '../errors.ts';
import { MAX_DRAWING_BYTES } from '../formats/drawing/limits.ts';
import type { Drawing, DrawingOptions, PenRole } from '../formats/drawing/types.ts';
import { readJson } from '../formats/json.ts';
import { readProblemFile } from '../formats/problemFile.ts';
import { decodeText } from '../formats/text.ts';
import { MAX_JSON_BYTES } from '../problem/limits.ts';
import { atPlace } from '../problem/place.ts';
import { parseResult } from '../problem/schema.ts';
import type { Problem, Result } from '../problem/types.ts';
import { readBytes } from './files.ts';
import { warn } from './terminal.ts';

const SNIFFED_BYTES = 1024;

export interface DrawingFlags extends Omit<DrawingOptions, 'roles'> {
  readonly pen?: readonly [string, PenRole][];
}

export type Input = { readonly file: string; readonly warnings: readonly string[] } & (
  | { readonly problem: Problem; readonly drawing?: undefined }
  | { readonly drawing: Drawing; readonly problem?: undefined }
);

export async function readInput(file: string, flags: DrawingFlags = {}): Promise<Input> {
  const namedJson = /\.json$/i.test(file);
  const bytes = await readBytes(file, namedJson ? MAX_JSON_BYTES : Math.max(MAX_JSON_BYTES, MAX_DRAWING_BYTES));
  const opensWithBrace = /^\s*\{/.test(decodeText(bytes.subarray(0, SNIFFED_BYTES)));
  if (namedJson || opensWithBrace) return { file, ...atPlace(file, () => readProblemFile(bytes)) };
  const { isDrawingFile, readDrawing } = await import('../formats/drawing/read.ts');
  if (!isDrawingFile(bytes, file)) {
    throw new InputError(`${file}: This is neither a problem file (JSON) nor an SVG or DXF drawing.`);
  }
  const drawing = atPlace(file, () =>
    readDrawing(bytes, file, { ...flags, roles: Object.fromEntries(flags.pen ?? []) }),
  );
  return { file, drawing, warnings: drawing.warnings };
}

export function warnAbout({ file, warnings }: Input): void {
  for (const warning of warnings) warn(`${file}: ${warning}`);
}

/** Refuses flags that would change nothing, since the person who gave them believes that they do. */
export function checkDrawingFlags(inputs: readonly Input[], { units, frame, pen }: DrawingFlags): void {
  const drawings = inputs.flatMap(({ drawing }) => drawing ?? []);
  const [given] = Object.entries({ units, frame, pen }).find(([, value]) => value !== undefined) ?? [];
  if (given && drawings.length === 0)
    throw new InputError(`--${given} is for SVG and DXF drawings, not problem files.`);
  const known = drawings.flatMap(({ pens }) => pens.map(({ key }) => key));
  const [unknown] = pen?.find(([key]) => !known.includes(key)) ?? [];
  if (unknown) throw new InputError(`--pen: no drawing has the pen "${unknown}". "curvepack inspect" lists the pens.`);
}

export async function readProblem(file: string): Promise<Problem> {
  const input = await readInput(file);
  if (!input.problem) {
    throw new InputError(`${file}: This is a drawing. "curvepack pack --save-problem" makes a problem file of it.`);
  }
  warnAbout(input);
  return input.problem;
}

export async function readResult(file: string): Promise<Result> {
  const bytes = await readBytes(file, MAX_JSON_BYTES);
  return atPlace(file, () => parseResult(readJson(bytes)));
}
