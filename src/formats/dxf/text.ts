import { compose, IDENTITY, poseMatrix, scaling, toDegrees, translation } from '../../geometry/matrix.ts';
import type { Matrix, Point } from '../../geometry/types.ts';
import { limitError, MAX_TEXT } from '../drawing/limits.ts';
import type { TextLine } from '../drawing/sketch.ts';
import { planeMatrix } from './entities.ts';
import type { DxfRecord } from './records.ts';

/** DXF gives the height of capitals, which is about this share of the font size. */
export const CAP_HEIGHT = 0.7;
/** In heights of capitals. */
const LINE_SPACING = 5 / 3;
const ANCHORS = ['start', 'middle', 'end'] as const;
const SYMBOLS: Readonly<Record<string, string>> = { d: '°', p: '±', c: '⌀', '%': '%' };
const MIDDLE = 4;
const BACKWARD = 2;
const UPSIDE_DOWN = 4;

/** Characters outside the file's code page are written as \U+XXXX. */
export const unescapeUnicode = (text: string): string =>
  text.replace(/\\U\+([\da-f]{4})/gi, (_, digits) => String.fromCharCode(Number.parseInt(digits, 16)));

function unescapeText(text: string): string {
  const plain = text.replace(/%%([dpcuo%])/gi, (_, code) => SYMBOLS[code.toLowerCase()] ?? '');
  return unescapeUnicode(plain.replace(/\^([ IJM])/g, (_, code) => (code === ' ' ? '^' : ' ')));
}

/** Drops MTEXT's formatting codes, and keeps what is escaped, stacked or a new paragraph. */
function stripFormatting(text: string): string {
  return text.replace(
    /\\(?:([\\{}])|S([^;\\]*);|[ACcFfHQTWp][^;\\]*;|[LlOoKk]|([PN~]))|[{}]/g,
    (_, escaped, stacked, space) => {
      if (space) return space === '~' ? ' ' : '\n';
      return escaped ?? stacked?.replace(/[#^]/, '/') ?? '';
    },
  );
}

const placed = ([x, y]: Point, angle: number) => poseMatrix({ x, y, angle, mirrored: false });

/** `drop` is how far the baseline lies below the frame's origin. */
function lineMatrix(frame: Matrix, height: number, drop: number): Matrix {
  return compose(frame, compose(translation(0, -drop), scaling(height / CAP_HEIGHT)));
}

function singleLine(entity: DxfRecord): TextLine {
  const height = entity.number(40, 1);
  const [across, up] = [entity.number(72), entity.number(entity.type === 'TEXT' ? 73 : 74)];
  const anchor = across === MIDDLE ? 'middle' : ANCHORS[across];
  const aligned = anchor && (across > 0 || up > 0) && entity.has(11);
  const flip = (bit: number) => (entity.number(71) & bit ? -1 : 1);
  const stretch = scaling((entity.number(41) || 1) * flip(BACKWARD), flip(UPSIDE_DOWN));
  const frame = compose(
    planeMatrix(entity),
    compose(placed(entity.point(aligned ? 11 : 10), entity.number(50)), stretch),
  );
  const drop = !aligned ? 0 : across === MIDDLE ? height / 2 : (Math.max(0, up - 1) * height) / 2;
  return {
    text: unescapeText(entity.text(1) ?? ''),
    matrix: lineMatrix(frame, height, drop),
    anchor: aligned ? anchor : 'start',
  };
}

function paragraphs(entity: DxfRecord): TextLine[] {
  const written = entity.texts(3).join('') + (entity.text(1) ?? '');
  if (written.length > MAX_TEXT) throw limitError('characters of text', MAX_TEXT);
  const lines = stripFormatting(written).split('\n');
  const height = entity.number(40, 1);
  const spacing = height * LINE_SPACING * entity.number(44, 1);
  const corner = entity.number(71, 1) - 1;
  const angle = entity.has(11) ? toDegrees(Math.atan2(entity.number(21), entity.number(11))) : entity.number(50);
  const frame = compose(placed(entity.point(10), angle), entity.number(230, 1) < 0 ? scaling(1, -1) : IDENTITY);
  const top = (Math.floor(corner / 3) / 2) * (height + spacing * (lines.length - 1));
  return lines.map((line, i) => ({
    text: unescapeText(line),
    matrix: lineMatrix(frame, height, height + i * spacing - top),
    anchor: ANCHORS[corner % 3],
  }));
}

/** The lines of a TEXT, ATTRIB or MTEXT. */
export const entityText = (entity: DxfRecord): TextLine[] =>
  entity.type === 'MTEXT' ? paragraphs(entity.before(101)) : [singleLine(entity)];
