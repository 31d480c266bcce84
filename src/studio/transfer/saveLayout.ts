import type { ExportOptions } from '../../formats/export/options.ts';
import type { Picture } from '../../formats/export/picture.ts';
import type { Problem, Result } from '../../problem/types.ts';
import { useTheme } from '../theme/theme.ts';
import { download, fileStem } from '../ui/download.ts';
import { inTransferWorker } from './worker.ts';

export type ExportFormat = keyof typeof MEDIA_TYPES;

export interface ExportSettings extends Omit<ExportOptions, 'sheet'> {
  /** Side by side in one file, a file each in an archive, or only the one with this number. */
  readonly sheets: 'together' | 'apart' | number;
}

const MEDIA_TYPES = { svg: 'image/svg+xml', dxf: 'image/vnd.dxf', png: 'image/png', json: 'application/json' };
const PICTURE_PIXELS = 2400;
const PICTURE_RIM = 32;

/** The picture is the exporter's own markup, and an image can neither run script nor load anything. */
async function rasterise({ svg, width, height }: Picture): Promise<Blob> {
  const image = new Image(width, height);
  image.src = URL.createObjectURL(new Blob([svg], { type: MEDIA_TYPES.svg }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(width + 2 * PICTURE_RIM, height + 2 * PICTURE_RIM);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser could not make the picture.');
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, PICTURE_RIM, PICTURE_RIM, width, height);
  return canvas.convertToBlob({ type: MEDIA_TYPES.png });
}

/** Writes the layout in a format and hands the file to the browser. */
export async function saveLayout(format: ExportFormat, problem: Problem, result: Result, settings: ExportSettings) {
  const { sheets, ...rest } = settings;
  const options = { ...rest, sheet: typeof sheets === 'number' ? sheets : undefined };
  const stem = fileStem(problem.name);
  const name = options.sheet === undefined ? `${stem}.${format}` : `${stem}-sheet-${options.sheet + 1}.${format}`;
  if (format === 'json') {
    download(`${stem}.result.json`, `${JSON.stringify(result, undefined, 2)}\n`, MEDIA_TYPES.json);
  } else if (format === 'png') {
    const colours = problem.items.map((_, item) => useTheme.getState().palette.part(item));
    const picture = await inTransferWorker((api) => api.picture(problem, result, options, colours, PICTURE_PIXELS));
    download(name, await rasterise(picture), MEDIA_TYPES.png);
  } else if (sheets === 'apart') {
    const archive = await inTransferWorker((api) => api.cutterArchive({ format, problem, result, options }, stem));
    download(`${stem}-${format}.zip`, archive, 'application/zip');
  } else {
    const file = await inTransferWorker((api) => api.cutterFile({ format, problem, result, options }));
    download(name, file, MEDIA_TYPES[format]);
  }
}
