import type { FillRule } from '../../geometry/types.ts';
import type { TextMark } from '../../problem/artwork.ts';
import { plainText } from '../drawing/notes.ts';
import type { Declarations, Property } from './css.ts';
import { parseColour, parseNumbers, resolveLength, type Yardstick } from './values.ts';

/** The inherited properties that matter to a cutter. A paint is #rrggbb, `none` or `currentcolor`. */
export interface Style extends Yardstick {
  readonly fill: string;
  readonly stroke: string;
  readonly colour: string;
  readonly fillClear: boolean;
  readonly strokeClear: boolean;
  readonly fillRule: FillRule;
  readonly strokeWidth: number;
  readonly dashed: boolean;
  readonly visible: boolean;
  readonly font?: string;
  readonly anchor: NonNullable<TextMark['anchor']>;
}

/** Stands in for gradients, patterns and CSS variables. */
const UNKNOWN_PAINT = '#808080';
const LONGEST_VALUE = 200;
const FONT_SHORTHAND = /([\d.]+(?:px|pt|mm|cm|in|em|%))(?:\s*\/\s*\S+)?\s+(.+)/;

export const INITIAL_STYLE: Omit<Style, 'width' | 'height' | 'pxPerMm'> = {
  fill: '#000000',
  stroke: 'none',
  colour: '#000000',
  fillClear: false,
  strokeClear: false,
  fillRule: 'nonzero',
  strokeWidth: 1,
  dashed: false,
  visible: true,
  fontSize: 16,
  anchor: 'start',
};

function parsePaint(text: string): string | undefined {
  if (text === 'none' || text === 'currentcolor') return text;
  if (/^(url|var)\(/.test(text)) return UNKNOWN_PAINT;
  return parseColour(text.replace(/ (icc-color|device-cmyk).*/, ''));
}

const keyword = <T extends string>(text: string, ...choices: T[]) => choices.find((choice) => choice === text);

export const isClear = (opacity: string): boolean => Number.parseFloat(opacity) <= 0;

export function inheritStyle(parent: Style, declared: Declarations): Style {
  if (Object.keys(declared).length === 0) return parent;
  const read = <T>(name: Property, parse: (text: string) => T | undefined): T | undefined => {
    const text = declared[name]?.slice(0, LONGEST_VALUE).trim().toLowerCase();
    return text && text !== 'inherit' ? parse(text) : undefined;
  };
  const shorthand = declared.font ? FONT_SHORTHAND.exec(declared.font.slice(0, LONGEST_VALUE)) : undefined;
  const family = (declared['font-family'] ?? shorthand?.[2])?.slice(0, LONGEST_VALUE);
  return {
    width: parent.width,
    height: parent.height,
    pxPerMm: parent.pxPerMm,
    fill: read('fill', parsePaint) ?? parent.fill,
    stroke: read('stroke', parsePaint) ?? parent.stroke,
    colour: read('color', parseColour) ?? parent.colour,
    fillClear: read('fill-opacity', isClear) ?? parent.fillClear,
    strokeClear: read('stroke-opacity', isClear) ?? parent.strokeClear,
    fillRule: read('fill-rule', (text) => keyword(text, 'evenodd', 'nonzero')) ?? parent.fillRule,
    strokeWidth: read('stroke-width', (text) => resolveLength(text, parent, parent.width)) ?? parent.strokeWidth,
    dashed: read('stroke-dasharray', hasGaps) ?? parent.dashed,
    visible: read('visibility', (text) => text === 'visible') ?? parent.visible,
    fontSize: resolveLength(declared['font-size'] ?? shorthand?.[1], parent, parent.fontSize) ?? parent.fontSize,
    font: family ? plainText(family.replace(/["']/g, '')) : parent.font,
    anchor: read('text-anchor', (text) => keyword(text, 'start', 'middle', 'end')) ?? parent.anchor,
  };
}

/** Dashes and gaps alternate, and a list of odd length is repeated. */
function hasGaps(dashes: string): boolean {
  const lengths = parseNumbers(dashes);
  return lengths.some((length, i) => length > 0 && (i % 2 === 1 || lengths.length % 2 === 1));
}

/** The colours that show. */
export function paintsOf(style: Style): { fill?: string; stroke?: string } {
  const shown = (paint: string, clear: boolean) => {
    const colour = paint === 'currentcolor' ? style.colour : paint;
    return clear || colour === 'none' ? undefined : colour;
  };
  return { fill: shown(style.fill, style.fillClear), stroke: shown(style.stroke, style.strokeClear) };
}
