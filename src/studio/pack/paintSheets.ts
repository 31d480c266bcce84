import { boxesMeet, boxWidth } from '../../geometry/box.ts';
import { translation } from '../../geometry/matrix.ts';
import type { Box } from '../../geometry/types.ts';
import { faded } from '../canvas/brush.ts';
import { type Camera, panned, toScreen, visibleBox } from '../canvas/camera.ts';
import { holeColour } from '../preview/holes.ts';
import type { Palette } from '../theme/theme.ts';
import { formatPercent, plural } from '../ui/numbers.ts';
import type { DrawnLayout } from './board.ts';
import { arrowPath, pathUnder, stroke } from './pixels.ts';
import type { DrawnSheet } from './sheets.ts';

type Context = CanvasRenderingContext2D;

const LEAST_LABELLED_PX = 150;
/** A name, a count or a grain matters more than the figures do, so it shows on smaller sheets. */
const LEAST_NAMED_PX = 60;
const LABEL_HEIGHT_PX = 15;
const GRAIN_ARROW_PX = 18;
/** How far the sheets of a stack show from under its top one. */
const STACK_PX = [6, 3];

/** The longest of `texts` that there is `room` for, above the box. */
function paintLabel(context: Context, camera: Camera, palette: Palette, box: Box, room: number, texts: string[]) {
  const [x, y] = toScreen(camera, [box.minX, box.maxY]);
  context.font = `500 12px ${palette.font}`;
  context.fillStyle = palette.muted;
  context.fillText(texts.find((text) => context.measureText(text).width <= room) ?? '', x, y - 6);
}

/** The longest first. */
function labelsOf({ name, stack, parts, usedArea, area }: DrawnSheet, index: number): string[] {
  const used = usedArea ? `${formatPercent(usedArea / area)} used` : undefined;
  const waste = usedArea ? `${formatPercent(1 - usedArea / area)} waste` : undefined;
  const [title, number] =
    stack > 1 ? [`${stack} equal sheets`, `${stack} ×`] : used ? [`Sheet ${index + 1}`, `${index + 1}`] : [];
  const labels = [
    [title, name, used && plural(parts, 'part'), used, waste],
    [title, name, used, waste],
    [title, name, used],
    [title, name],
    [number, name],
    [stack > 1 ? number : name],
    [number],
  ];
  return labels.map((words) => words.filter(Boolean).join(' · ')).filter(Boolean);
}

type SheetPicture = Pick<DrawnSheet, 'outline' | 'zones' | 'origin' | 'matrix'>;

export function paintSheet(context: Context, camera: Camera, palette: Palette, sheet: SheetPicture): void {
  const { outline, zones, origin, matrix } = sheet;
  const path = pathUnder(outline.path, matrix, camera);
  context.fillStyle = holeColour(palette);
  context.fill(pathUnder(outline.holes, matrix, camera), 'nonzero');
  context.fillStyle = palette.sheet;
  context.fill(path, outline.fillRule);
  stroke(context, path, palette['sheet-edge'], 1.25);
  context.setLineDash([4, 3]);
  context.fillStyle = faded(palette.warning, 0.25);
  for (const zone of zones) {
    const area = pathUnder(zone.path, translation(...origin), camera);
    context.fill(area, zone.fillRule);
    stroke(context, area, palette.warning, 1);
  }
  context.setLineDash([]);
}

const inView = ({ stack, box }: DrawnSheet, camera: Camera) => stack > 0 && boxesMeet(box, visibleBox(camera));

export function paintSheets(context: Context, camera: Camera, palette: Palette, { sheets }: DrawnLayout): void {
  for (const sheet of sheets.filter((one) => inView(one, camera))) {
    for (const offset of sheet.stack > 1 ? STACK_PX : []) {
      paintSheet(context, panned(camera, offset, offset), palette, { ...sheet, zones: [] });
    }
    paintSheet(context, camera, palette, sheet);
  }
}

/** On the sheet's corner. Whatever else there is no room to say, a stack must not pass for one sheet. */
function paintCount(context: Context, camera: Camera, palette: Palette, { box, stack }: DrawnSheet): void {
  const [[x, y], text] = [toScreen(camera, [box.minX, box.maxY]), `${stack} ×`];
  context.font = `600 11px ${palette.font}`;
  context.fillStyle = palette.text;
  context.fillRect(x, y, context.measureText(text).width + 6, 15);
  context.fillStyle = palette.panel;
  context.fillText(text, x + 3, y + 11.5);
}

/** Above each sheet its grain and, if `named`, what it is and how full. They are painted after the parts. */
export function paintLabels(
  context: Context,
  camera: Camera,
  palette: Palette,
  { sheets, tray }: DrawnLayout,
  named: boolean,
): void {
  sheets.forEach((sheet, index) => {
    if (!inView(sheet, camera)) return;
    const { box, stack, name, grain, headroom } = sheet;
    const width = boxWidth(box) * camera.scale;
    if (width < LEAST_NAMED_PX || headroom * camera.scale < LABEL_HEIGHT_PX) {
      if (stack > 1) paintCount(context, camera, palette, sheet);
      return;
    }
    const [x, y] = toScreen(camera, [box.maxX - GRAIN_ARROW_PX / 2 / camera.scale, box.maxY]);
    if (grain !== undefined) stroke(context, arrowPath([x, y - 10], grain, GRAIN_ARROW_PX), palette.muted, 1.5);
    if (!named || !(name || stack > 1 || width >= LEAST_LABELLED_PX)) return;
    const room = grain === undefined ? width : width - GRAIN_ARROW_PX - 4;
    paintLabel(context, camera, palette, box, room, labelsOf(sheet, index));
  });
  if (!tray) return;
  const label = tray.waiting > 0 ? `${tray.waiting.toLocaleString('en')} to place` : 'Spare fillers';
  paintLabel(context, camera, palette, tray.box, Infinity, [label]);
}
