import type { Ring } from '../../geometry/types.ts';
import { discBehind } from './medialDiscs.ts';
import { OutlineField } from './outlineField.ts';
import { type Edge, edgeLength, edgesOf, outwardNormal } from './probes.ts';

/** In radii. */
const LONG_EDGE = 0.04;
const THIN = 0.04;
/** The cosines of the turns at a corner and at a spike. */
const TURN = { corner: 0.2, spike: -0.8 };

/** An outline, and those of its edges that could cross another's without the probes telling. */
export interface Edges {
  readonly field: OutlineField;
  /** x and y of each edge's start, then of its end. */
  readonly ends: Float64Array;
  readonly crossable: ReadonlySet<number>;
}

/** Picks the edges that `isCrossable` accepts, and those on either side of a turn whose cosine is below `turn`. */
function pickEdges(
  rings: readonly Ring[],
  field: OutlineField,
  turn: number,
  isCrossable: (edge: Edge) => boolean,
): Edges {
  const flags = rings.flatMap((ring) => {
    const edges = edgesOf([ring]);
    const normals = edges.map(outwardNormal);
    const startsAtTurn = normals.map(([x, y], i) => {
      const before = normals[(i || ring.length) - 1];
      return x * before[0] + y * before[1] < turn && before[0] * y > before[1] * x;
    });
    return edges.map((edge, i) => startsAtTurn[i] || startsAtTurn[(i + 1) % ring.length] || isCrossable(edge));
  });
  const crossable = new Set([...flags.keys()].filter((edge) => flags[edge]));
  return { field, ends: Float64Array.from(edgesOf(rings).flat(2)), crossable };
}

/** For probes at every corner: the long edges, and those at a corner. */
export const longEdges = (rings: readonly Ring[], field: OutlineField, radius: number): Edges =>
  pickEdges(rings, field, TURN.corner, (edge) => edgeLength(edge) > LONG_EDGE * radius);

/** For a sketch: the edges of spikes and of whatever is too thin for its raster. */
export function thinEdges(rings: readonly Ring[], radius: number): Edges {
  const field = new OutlineField(rings);
  return pickEdges(rings, field, TURN.spike, (edge) => discBehind(field, edge, radius).radius < THIN * radius);
}
