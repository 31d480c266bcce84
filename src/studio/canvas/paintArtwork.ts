import { compose, scaling } from '../../geometry/matrix.ts';
import type { Mark, PathMark } from '../../problem/artwork.ts';
import type { Palette } from '../theme/theme.ts';

/** Browsers round tiny fonts, so text is set at this size and scaled down. */
const FONT_PX = 100;
const ALIGNMENTS = { start: 'left', middle: 'center', end: 'right' } as const;

const paths = new WeakMap<PathMark, Path2D>();

function pathOf(mark: PathMark): Path2D {
  const path = paths.get(mark) ?? new Path2D(mark.path);
  paths.set(mark, path);
  return path;
}

/** A part's engraving and text, for a context that is in the part's own frame, where a pixel is `pixel` long. */
export function paintArtwork(
  context: CanvasRenderingContext2D,
  marks: readonly Mark[],
  pixel: number,
  { outline, font }: Palette,
): void {
  Object.assign(context, { lineWidth: pixel, fillStyle: outline, strokeStyle: outline });
  for (const mark of marks) {
    if (mark.role === 'cut') continue;
    context.save();
    if (mark.role === 'text') {
      context.transform(...compose(mark.matrix, scaling(1 / FONT_PX, -1 / FONT_PX)));
      context.font = `${FONT_PX}px ${font}`;
      context.textAlign = ALIGNMENTS[mark.anchor ?? 'start'];
      context.fillText(mark.text, 0, 0);
    } else if (mark.fill && !mark.stroke) context.fill(pathOf(mark), mark.fillRule);
    else context.stroke(pathOf(mark));
    context.restore();
  }
}
