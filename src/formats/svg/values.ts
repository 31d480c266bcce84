import colorString from 'color-string';
import { InputError } from '../../errors.ts';
import { compose, cosSin, IDENTITY, scaling, toRadians, translation } from '../../geometry/matrix.ts';
import type { Matrix } from '../../geometry/types.ts';
import { excerpt } from '../drawing/notes.ts';

const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/gi;
const LENGTH = /^([-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d+)?)\s*([a-z]*|%)$/i;

export const MM_PER_CSS_UNIT: ReadonlyMap<string, number> = new Map([
  ['mm', 1],
  ['cm', 10],
  ['m', 1000],
  ['q', 0.25],
  ['in', 25.4],
  ['pt', 25.4 / 72],
  ['pc', 25.4 / 6],
]);

export const parseNumbers = (text = ''): number[] => text.match(NUMBER)?.map(Number) ?? [];

export interface CssLength {
  readonly value: number;
  /** In lower case; `px` where none is written. */
  readonly unit: string;
}

/** A lone length cannot be a list, so a comma in it is a decimal one. */
export function parseLength(text = ''): CssLength | undefined {
  const match = LENGTH.exec(text.trim());
  return match ? { value: Number(match[1].replace(',', '.')), unit: match[2].toLowerCase() || 'px' } : undefined;
}

/** What relative and physical lengths are measured by, in user units. */
export interface Yardstick {
  readonly width: number;
  readonly height: number;
  readonly fontSize: number;
  readonly pxPerMm: number;
}

/** `whole` is what 100% stands for. */
export function resolveLength(text: string | undefined, yardstick: Yardstick, whole: number): number | undefined {
  const length = parseLength(text);
  if (!length) return undefined;
  const { value, unit } = length;
  if (unit === 'px') return value;
  if (unit === '%') return (value * whole) / 100;
  if (unit === 'em' || unit === 'rem') return value * yardstick.fontSize;
  if (unit === 'ex') return (value * yardstick.fontSize) / 2;
  const mm = MM_PER_CSS_UNIT.get(unit);
  return mm && value * mm * yardstick.pxPerMm;
}

/** Reads an element's lengths. A missing one is `fallback`; one that makes no sense is refused. */
export function lengthReader(attributes: Readonly<Record<string, string | undefined>>, yardstick: Yardstick) {
  const { width, height } = yardstick;
  return (name: string, fallback = 0): number => {
    const text = attributes[name]?.trim();
    if (!text || text === 'auto') return fallback;
    if (Number.isFinite(Number(text))) return Number(text);
    const whole = name === 'r' ? Math.hypot(width, height) / Math.SQRT2 : /x|width/.test(name) ? width : height;
    const length = resolveLength(text, yardstick, whole);
    if (length === undefined || !Number.isFinite(length))
      throw new InputError(`Its ${name} ${excerpt(text)} is not a length.`);
    return length;
  };
}

/** Applies `matrix` as if (x, y) were the origin. */
export const aroundPoint = (matrix: Matrix, x: number, y: number): Matrix =>
  compose(translation(x, y), compose(matrix, translation(-x, -y)));

function transformStep(name: string, numbers: readonly number[]): Matrix | undefined {
  const [a, b, c, d, e, f] = numbers;
  if (numbers.length === 0) return undefined;
  if (name === 'matrix') return numbers.length === 6 ? [a, b, c, d, e, f] : undefined;
  if (name === 'translate' || name === 'translatex') return translation(a, b ?? 0);
  if (name === 'translatey') return translation(0, a);
  if (name === 'scale') return scaling(a, b ?? a);
  if (name === 'scalex') return scaling(a, 1);
  if (name === 'scaley') return scaling(1, a);
  if (name === 'skewx') return [1, 0, Math.tan(toRadians(a)), 1, 0, 0];
  if (name === 'skewy') return [1, Math.tan(toRadians(a)), 0, 1, 0, 0];
  if (name !== 'rotate') return undefined;
  const [cos, sin] = cosSin(a);
  return aroundPoint([cos, sin, -sin, cos, 0, 0], b ?? 0, c ?? 0);
}

export function parseTransform(text: string): Matrix {
  let matrix = IDENTITY;
  for (const step of text.toLowerCase().split(')')) {
    const [head, list = ''] = step.split('(');
    const name = head.replaceAll(',', '').trim();
    if (!list && (name === '' || name === 'none')) continue;
    const perUnit = list.includes('rad') ? 180 / Math.PI : list.includes('turn') ? 360 : 1;
    const next = transformStep(
      name,
      parseNumbers(list).map((value) => value * perUnit),
    );
    if (!next) throw new InputError(`Its transform ${excerpt(text)} cannot be read.`);
    matrix = compose(matrix, next);
  }
  return matrix;
}

/** As #rrggbb; `none` if it is wholly transparent, undefined if it is no colour. */
export function parseColour(text: string): string | undefined {
  if (/^#[\da-f]{6}$/.test(text)) return text;
  const channels = colorString.get.rgb(text) ?? hslChannels(text);
  if (!channels) return undefined;
  const [red, green, blue, alpha] = channels;
  return alpha === 0 ? 'none' : colorString.to.hex(red, green, blue)?.toLowerCase();
}

function hslChannels(text: string): number[] | undefined {
  const hsl = colorString.get.hsl(text);
  if (!hsl) return undefined;
  const [hue, saturation, lightness] = [hsl[0], hsl[1] / 100, hsl[2] / 100];
  const reach = saturation * Math.min(lightness, 1 - lightness);
  const channels = [0, 8, 4].map((offset) => {
    const phase = (offset + hue / 30) % 12;
    return 255 * (lightness - reach * Math.max(-1, Math.min(phase - 3, 9 - phase, 1)));
  });
  return [...channels, hsl[3]];
}
