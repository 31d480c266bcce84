import { toRadians } from '../../geometry/matrix.ts';
import type { Degrees } from '../../geometry/types.ts';
import type { Body } from './body.ts';

/** Something with a pose, on which contacts sum the gradient of their energy. */
export class Posed {
  x = 0;
  y = 0;
  cos = 1;
  sin = 0;
  scale = 1;
  /** No point of it has moved further than this, all moves added up. What was clear by d stays clear for d more. */
  travel = 0;
  byX = 0;
  byY = 0;
  /** Per radian. */
  byTurn = 0;
  bySize = 0;

  clearGradient(): void {
    this.byX = 0;
    this.byY = 0;
    this.byTurn = 0;
    this.bySize = 0;
  }
}

/** A body with its centre at (x, y). */
export class Piece extends Posed {
  angle: Degrees = 0;
  /** In a symmetric layout: the piece that follows this one, half a turn about the origin. */
  twin?: Piece = undefined;

  constructor(
    readonly index: number,
    public body: Body,
  ) {
    super();
  }

  moveTo(x: number, y: number): void {
    this.travel += Math.abs(x - this.x) + Math.abs(y - this.y);
    this.x = x;
    this.y = y;
    this.twin?.moveTo(-x, -y);
  }

  turnTo(angle: Degrees): void {
    if (angle === this.angle) return;
    const radians = toRadians(angle);
    this.travel += Math.min(2, Math.abs(toRadians(angle - this.angle))) * this.body.radius;
    this.angle = angle;
    this.cos = Math.cos(radians);
    this.sin = Math.sin(radians);
    this.twin?.turnTo(angle + 180);
  }

  /** What pushes its twin pushes it the other way. */
  gatherFromTwin(): void {
    if (!this.twin) return;
    this.byX -= this.twin.byX;
    this.byY -= this.twin.byY;
    this.byTurn += this.twin.byTurn;
  }
}

/** The frame of one piece or wall as seen from another, and the gradient gathered there. */
export class RelativePose {
  x = 0;
  y = 0;
  cos = 1;
  sin = 0;
  byX = 0;
  byY = 0;
  /** About the target's centre. */
  moment = 0;

  /** A point p of `source` then lies at R p + (x, y) in the frame of `target`. */
  look(source: Posed, target: Posed): void {
    const dx = source.x - target.x;
    const dy = source.y - target.y;
    this.x = target.cos * dx + target.sin * dy;
    this.y = target.cos * dy - target.sin * dx;
    this.cos = source.cos * target.cos + source.sin * target.sin;
    this.sin = source.sin * target.cos - source.cos * target.sin;
    this.byX = 0;
    this.byY = 0;
    this.moment = 0;
  }

  /** The energy changes by (byX, byY) as the source's point at (x, y) moves. */
  gather(x: number, y: number, byX: number, byY: number): void {
    this.byX += byX;
    this.byY += byY;
    this.moment += x * byY - y * byX;
  }

  deliver(source: Posed, target: Posed, weight: number): void {
    const byX = weight * (target.cos * this.byX - target.sin * this.byY);
    const byY = weight * (target.sin * this.byX + target.cos * this.byY);
    source.byX += byX;
    source.byY += byY;
    source.byTurn += weight * (this.moment - this.x * this.byY + this.y * this.byX);
    target.byX -= byX;
    target.byY -= byY;
    target.byTurn -= weight * this.moment;
  }
}
