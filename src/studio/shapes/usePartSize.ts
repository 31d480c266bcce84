import { boxHeight, boxWidth } from '../../geometry/box.ts';
import { usePreview } from '../preview/geometry.ts';
import { containerShape } from '../state/problem.ts';
import { useStudio } from '../state/store.ts';

const PARTS_ACROSS = 5;
const USUAL_SIZE = 40;

/** How wide a new part should be to suit the project: a few fit across the container's narrow side. */
export function usePartSize(): number {
  const container = useStudio(({ problem }) => problem.container);
  const bounds = usePreview(containerShape(container)).lastGood?.bounds;
  return bounds ? Math.min(boxWidth(bounds), boxHeight(bounds)) / PARTS_ACROSS : USUAL_SIZE;
}
