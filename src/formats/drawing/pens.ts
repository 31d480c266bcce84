import { groupBy } from './collections.ts';
import { type LayerHint, layerHint } from './names.ts';
import { excerpt } from './notes.ts';
import type { Ink } from './sketch.ts';
import type { Pen, PenRole } from './types.ts';

export const colourOf = (ink: Ink): string => ink.stroke ?? ink.fill ?? '#000000';

export function describePen(ink: Ink): string {
  return `${colourOf(ink)} ${ink.stroke ? 'lines' : 'areas'}${ink.layer ? ` on layer ${excerpt(ink.layer)}` : ''}`;
}

/** What the person and the file say that each pen is for, and what it turns out to be used for. */
export class Pens {
  private readonly hints = new Map<string | undefined, LayerHint | undefined>();
  private readonly used = new Map<string, PenRole>();

  constructor(private readonly chosen: Readonly<Record<string, PenRole>> = {}) {}

  /** Binding. */
  stated(ink: Ink): PenRole | undefined {
    return this.chosen[ink.pen] ?? ink.role;
  }

  /** Not binding. */
  hint(ink: Ink): LayerHint | undefined {
    const stated = this.stated(ink);
    if (stated) return stated;
    if (!this.hints.has(ink.layer)) this.hints.set(ink.layer, layerHint(ink.layer));
    return this.hints.get(ink.layer) ?? (ink.dashed ? 'engrave' : undefined);
  }

  use(ink: Ink, role: 'cut' | 'engrave'): void {
    if (role === 'cut' || !this.used.has(ink.pen)) this.used.set(ink.pen, role);
  }

  list(inks: readonly Ink[]): Pen[] {
    return [...groupBy(inks, ({ pen }) => pen)].map(([key, own]) => ({
      key,
      colour: colourOf(own[0]),
      ...(own[0].layer && { layer: own[0].layer }),
      filled: !own[0].stroke,
      count: own.length,
      role: this.chosen[key] ?? this.used.get(key) ?? 'ignore',
    }));
  }
}
