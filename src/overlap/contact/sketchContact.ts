import { Contact } from './contact.ts';
import type { Crossings } from './crossings.ts';
import type { Touch } from './field.ts';
import { type Piece, RelativePose } from './piece.ts';
import type { Sketch, SketchKernel } from './sketchKernel.ts';

const relative = new RelativePose();

/** The discs of each sketch against the raster of the other, by the kernel. Searches spend most of their time here. */
export class SketchContact extends Contact<Piece> {
  constructor(
    a: Piece,
    b: Piece,
    slack: number,
    private readonly sketchA: Sketch,
    private readonly sketchB: Sketch,
    private readonly kernel: SketchKernel,
    private readonly crossings?: Crossings,
  ) {
    super(a, b);
    this.slack = slack;
  }

  measure(touch: Touch): void {
    const { a, b, sketchA, sketchB } = this;
    this.energy = 0;
    this.depth = -Infinity;
    this.probe(a, sketchA, b, sketchB, touch);
    this.probe(b, sketchB, a, sketchA, touch);
    this.crossings?.addTo(this, touch);
  }

  private probe(source: Piece, discs: Sketch, target: Piece, raster: Sketch, touch: Touch): void {
    const { answer } = this.kernel;
    relative.look(source, target);
    this.kernel.probe(discs, raster, relative, this.gap, touch);
    if (-answer[1] > this.depth) this.depth = -answer[1];
    if (answer[0] === 0) return;
    this.energy += answer[0];
    relative.byX = answer[2];
    relative.byY = answer[3];
    relative.moment = answer[4];
    relative.deliver(source, target, this.weight);
  }
}
