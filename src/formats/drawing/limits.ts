import { InputError } from '../../errors.ts';

export const MAX_DRAWING_BYTES = 50 * 2 ** 20;
/** Elements or entities, with every copy that `use` or INSERT makes. */
export const MAX_ELEMENTS = 500_000;
export const MAX_ATTRIBUTES = 10_000;
/** Lines, arcs and Béziers, with every copy. */
export const MAX_CURVES = 1_500_000;
/** Groups, `use` or INSERT inside one another. */
export const MAX_DEPTH = 200;
/** Characters that XML entities expand to, all uses together. */
export const MAX_ENTITY_TEXT = 10_000_000;
/** Characters of text to engrave, with every copy. */
export const MAX_TEXT = 1_000_000;
export const MAX_STYLE_SHEET = 2_000_000;
/** Trials of a CSS selector on an element. */
export const MAX_SELECTOR_TRIALS = 20_000_000;
export const MAX_SPLINE_DEGREE = 15;
/** In mm from the origin. */
export const MAX_COORDINATE = 1e10;
/** Comparisons between lines that lie near each other. A drawing needs a few for each of its curves. */
export const MAX_COMPARISONS = 60_000_000;

export function limitError(what: string, limit: number): InputError {
  return new InputError(`The drawing is beyond the limit of ${limit.toLocaleString('en')} ${what}.`);
}

/** A function to report use to, which throws once the total passes the limit. */
export function budget(what: string, limit: number): (amount: number) => void {
  let used = 0;
  return (amount) => {
    used += amount;
    if (used > limit) throw limitError(what, limit);
  };
}

export type Spend = ReturnType<typeof budget>;

interface Expansion<Node> {
  /** Of the node itself. */
  curves(node: Node): number;
  /** What the node draws, each with its number of copies. */
  contents(node: Node): readonly (readonly [Node, number])[];
  describe(node: Node): string;
}

/** Refuses references that loop, nest too deep or multiply beyond the limit, without making the copies. */
export function checkExpansion<Node>(root: Node, { curves, contents, describe }: Expansion<Node>): void {
  const known = new Map<Node, { size: number; curves: number; height: number } | 'open'>();
  const measure = (node: Node, depth: number) => {
    const before = known.get(node);
    if (before === 'open')
      throw new InputError(`The drawing refers to itself without end: ${describe(node)} contains itself.`);
    if (depth + (before?.height ?? 0) > MAX_DEPTH) throw limitError('levels of nesting', MAX_DEPTH);
    if (before) return before;
    const total = { size: 1, curves: curves(node), height: 0 };
    const inner = contents(node);
    if (inner.length === 0) return total;
    known.set(node, 'open');
    for (const [child, copies] of inner) {
      const part = measure(child, depth + 1);
      total.size += part.size * copies;
      total.curves += part.curves * copies;
      total.height = Math.max(total.height, part.height + 1);
      if (total.size > MAX_ELEMENTS) throw limitError('elements, copies included', MAX_ELEMENTS);
      if (total.curves > MAX_CURVES) throw limitError('lines and curves, copies included', MAX_CURVES);
    }
    known.set(node, total);
    return total;
  };
  measure(root, 0);
}
