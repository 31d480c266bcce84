import { everyCopy, isResizable } from '../../job/demand.ts';
import { sized } from '../../job/sheets.ts';
import type { Piece } from '../../overlap/contact/piece.ts';
import type { Layout, Placement } from '../../problem/types.ts';
import type { SearchContext, Steps } from '../context.ts';
import type { Relaxer } from '../relaxation/relaxer.ts';
import type { Moves } from './moves.ts';

/** In container radii: where pieces wait, out of everything's way. */
const FAR_AWAY = 100;

/** About the size at which the parts, with their spacing, are dense but can still move. */
export function likelySize({ job, tuning }: SearchContext): number {
  if (!isResizable(job)) return 1;
  const { parts, spacing, margin, sheet } = job;
  const grownArea = parts.reduce((sum, { shape, count }) => sum + count * (Math.sqrt(shape.area) + spacing) ** 2, 0);
  const area = grownArea / tuning.continuous.firstDensity;
  if (sheet.rollHeight !== undefined) return area / sheet.rollHeight + 2 * margin;
  return (Math.sqrt(area) + 2 * margin) / Math.sqrt(sheet.shape.area);
}

/** Every copy of every part: the pinned ones at their pins, the rest in a heap. */
export function everyPart(context: SearchContext): Layout {
  const { job } = context;
  const placements = everyCopy(job).map(({ part: { item, rotation, sides }, pin }): Placement => {
    const anywhere = { x: 0, y: 0, angle: rotation === 'free' ? 0 : rotation[0], mirrored: sides[0], sheet: 0 };
    return { ...(pin ?? anywhere), item };
  });
  return sized(job, likelySize(context), placements);
}

/** Takes pieces out, and puts them back one by one, largest first, each where it overlaps least. */
export function* insert(
  relaxer: Relaxer,
  moves: Moves,
  pieces: readonly Piece[],
  samples = moves.tuning.samplesPerInsertion,
): Steps {
  const { scene } = relaxer;
  const { wall, meanRadius } = scene.assembly;
  for (const piece of pieces) piece.moveTo(FAR_AWAY * (wall.speed * wall.size + meanRadius), 0);
  for (const piece of pieces.toSorted((a, b) => scene.partOf(b).shape.area - scene.partOf(a).shape.area)) {
    moves.relocate(piece, samples);
    if (relaxer.isTired) yield* relaxer.pause();
  }
}
