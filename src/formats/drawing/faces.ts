import { contourArea, pointAt, reverseContour } from '../../geometry/curves.ts';
import type { Curve } from '../../geometry/types.ts';
import { append } from './collections.ts';
import { joinCurves, roughLength } from './contours.ts';

/** An edge of a plane graph. Side 2i runs along edge i, and side 2i + 1 back; each borders the face on its left. */
export interface GraphEdge {
  readonly curve: Curve;
  readonly nodes: readonly [number, number];
  /** How many times it was drawn. */
  readonly copies: number;
}

const nodeOf = (edges: readonly GraphEdge[], side: number) => edges[side >> 1].nodes[side & 1];

export function curveOf(edges: readonly GraphEdge[], side: number): Curve {
  const { curve } = edges[side >> 1];
  return side & 1 ? reverseContour({ curves: [curve], closed: false }).curves[0] : curve;
}

/** For each side, the next one round the same face. Edges are compared a little way out, which settles tangents. */
function nextSides(edges: readonly GraphEdge[], lookAhead: number): Int32Array {
  const leaving = new Map<number, number[]>();
  for (let side = 0; side < 2 * edges.length; side++) append(leaving, nodeOf(edges, side), side);
  const lengths = edges.map(({ curve }) => roughLength(curve));
  const next = new Int32Array(2 * edges.length);
  for (const sides of leaving.values()) {
    const reach = sides.reduce((least, side) => Math.min(least, lengths[side >> 1] / 2), lookAhead);
    const headingOf = (side: number) => {
      const curve = curveOf(edges, side);
      const [x, y] = pointAt(curve, reach / lengths[side >> 1]);
      return Math.atan2(y - curve.from[1], x - curve.from[0]);
    };
    const fan =
      sides.length > 2
        ? sides
            .map((side) => [side, headingOf(side)])
            .sort((a, b) => a[1] - b[1])
            .map(([side]) => side)
        : sides;
    fan.forEach((side, i) => {
      next[side ^ 1] = fan[(i + fan.length - 1) % fan.length];
    });
  }
  return next;
}

/** Cuts a walk wherever it comes back to a node, and drops the dead ends that it walks out and back. */
function simpleCycles(edges: readonly GraphEdge[], walk: readonly number[]): number[][] {
  const cycles: number[][] = [];
  const path: number[] = [];
  const positions = new Map<number, number>();
  for (const side of walk) {
    positions.set(nodeOf(edges, side), path.length);
    path.push(side);
    const start = positions.get(nodeOf(edges, side ^ 1));
    if (start === undefined) continue;
    const cycle = path.splice(start);
    for (const done of cycle) positions.delete(nodeOf(edges, done));
    if (cycle.length !== 2 || cycle[0] !== (cycle[1] ^ 1)) cycles.push(cycle);
  }
  return cycles;
}

interface Face {
  readonly sides: readonly number[];
  /** Negative for the rim of a cluster of faces. */
  readonly area: number;
}

/**
 * Where every part is drawn whole, an even number of lines meets at each node, and each line crossed leads into or
 * out of a part. That tells the scrap which touching parts enclose from the parts themselves.
 */
function enclosedScrap(edges: readonly GraphEdge[], faces: readonly Face[]): Set<Face> {
  const faceOf: Face[] = [];
  for (const face of faces) for (const side of face.sides) faceOf[side] = face;
  const scrap = new Set<Face>();
  const solid = new Map<Face, boolean>();
  for (const rim of faces.filter(({ area }) => area < 0)) {
    const reached = [rim];
    let consistent = true;
    solid.set(rim, false);
    for (const face of reached) {
      for (const side of face.sides.filter((one) => faceOf[one ^ 1])) {
        const beyond = faceOf[side ^ 1];
        const expected = face === rim || solid.get(face) !== (edges[side >> 1].copies % 2 === 1);
        if (beyond === rim) continue;
        if (solid.has(beyond)) consistent &&= solid.get(beyond) === expected;
        else reached.push(beyond);
        solid.set(beyond, expected);
      }
    }
    if (consistent) for (const face of reached) if (!solid.get(face)) scrap.add(face);
  }
  return scrap;
}

/** The areas that the edges enclose, each as its sides in counter-clockwise order. */
export function findFaces(edges: readonly GraphEdge[], lookAhead: number): (readonly number[])[] {
  const next = nextSides(edges, lookAhead);
  const seen = new Uint8Array(next.length);
  const faces: Face[] = [];
  for (const first of next.keys()) {
    const walk: number[] = [];
    for (let side = first; !seen[side]; side = next[side]) {
      seen[side] = 1;
      walk.push(side);
    }
    for (const sides of simpleCycles(edges, walk)) {
      const curves = sides.map((side) => curveOf(edges, side));
      faces.push({ sides, area: contourArea(joinCurves(curves, true)) });
    }
  }
  const scrap = enclosedScrap(edges, faces);
  return faces.filter((face) => face.area > 0 && !scrap.has(face)).map(({ sides }) => sides);
}
