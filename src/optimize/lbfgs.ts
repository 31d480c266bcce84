/** Returns the value at `point` and writes the gradient there. */
type Differentiable = (point: Float64Array, gradient: Float64Array) => number;

const MEMORY = 6;
const SUFFICIENT_DECREASE = 1e-4;
const SUFFICIENT_FLATTENING = 0.95;
const TRIALS_PER_SEARCH = 24;
const EXPANSION = 3;

function innerProduct(a: Float64Array, b: Float64Array): number {
  // Two sums, so that each addition need not wait for the last.
  let even = 0;
  let odd = 0;
  const last = a.length - 1;
  for (let i = 0; i < last; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (last % 2 === 0 ? a[last] * b[last] : 0);
}

/** Adds `factor * source` to `target`, and returns the new target's product with `next`. */
function addThenMultiply(target: Float64Array, factor: number, source: Float64Array, next: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < target.length; i++) {
    const value = target[i] + factor * source[i];
    target[i] = value;
    sum += value * next[i];
  }
  return sum;
}

/**
 * Limited-memory BFGS with a weak Wolfe line search, which also copes with kinks. The loop is the caller's: write
 * `point`, call `restart`, then `step` until satisfied. Nothing is allocated after construction.
 */
export class Lbfgs {
  point: Float64Array;
  gradient: Float64Array;
  value = Infinity;
  private trial: Float64Array;
  private trialGradient: Float64Array;
  private readonly direction: Float64Array;
  /** The latest moves s and the changes y of gradient they made, in a ring that ends at `newest`. */
  private readonly moves: Float64Array[];
  private readonly changes: Float64Array[];
  private readonly curvatures = new Float64Array(MEMORY);
  private readonly shares = new Float64Array(MEMORY);
  private newest = 0;
  private remembered = 0;
  private inverseCurvature = 1;

  /** No coordinate changes by more than `longestMove` in one step. */
  constructor(
    dimensions: number,
    private readonly objective: Differentiable,
    private readonly longestMove = Infinity,
  ) {
    const vector = () => new Float64Array(dimensions);
    this.point = vector();
    this.gradient = vector();
    this.trial = vector();
    this.trialGradient = vector();
    this.direction = vector();
    this.moves = Array.from({ length: MEMORY }, vector);
    this.changes = Array.from({ length: MEMORY }, vector);
  }

  get gradientNorm(): number {
    return Math.sqrt(innerProduct(this.gradient, this.gradient));
  }

  /** Forgets the past. The first step tries `firstStep` times the gradient. */
  restart(firstStep = 1): void {
    this.remembered = 0;
    this.inverseCurvature = firstStep;
    this.value = this.objective(this.point, this.gradient);
  }

  /** False if no lower point was found. Either way the objective was last called at `point`. */
  step(): boolean {
    if (this.searchLine()) return true;
    const hadMemory = this.remembered > 0;
    this.restart(this.inverseCurvature);
    if (!hadMemory) return false;
    return this.step();
  }

  /** The two-loop recursion. Returns the slope along the new direction. */
  private chooseDirection(): number {
    const { direction, gradient, moves, changes, curvatures, shares, remembered, newest, inverseCurvature } = this;
    for (let i = 0; i < direction.length; i++) direction[i] = -gradient[i];
    let slot = newest;
    let product = innerProduct(direction, remembered > 0 ? moves[slot] : gradient);
    for (let age = 1; age <= remembered; age++) {
      const older = (slot + MEMORY - 1) % MEMORY;
      shares[slot] = product / curvatures[slot];
      product = addThenMultiply(
        direction,
        -shares[slot],
        changes[slot],
        age < remembered ? moves[older] : changes[slot],
      );
      if (age < remembered) slot = older;
    }
    for (let i = 0; i < direction.length; i++) direction[i] *= inverseCurvature;
    product *= inverseCurvature;
    for (let age = remembered; age >= 1; age--) {
      const newer = (slot + 1) % MEMORY;
      const factor = shares[slot] - product / curvatures[slot];
      product = addThenMultiply(direction, factor, moves[slot], age > 1 ? changes[newer] : gradient);
      slot = newer;
    }
    return product;
  }

  private searchLine(): boolean {
    const slope = this.chooseDirection();
    if (!(slope < 0)) return false;
    const { point, direction, trial, trialGradient } = this;
    let largest = 0;
    for (let i = 0; i < direction.length; i++) largest = Math.max(largest, Math.abs(direction[i]));
    const limit = this.longestMove / largest;
    let length = Math.min(1, limit);
    let hasOvershot = false;
    for (let attempt = 1; attempt <= TRIALS_PER_SEARCH; attempt++) {
      for (let i = 0; i < point.length; i++) trial[i] = point[i] + length * direction[i];
      const value = this.objective(trial, trialGradient);
      const rise = value - this.value;
      if (rise < 0 && rise <= SUFFICIENT_DECREASE * length * slope) {
        const isStillSteep = innerProduct(trialGradient, direction) < SUFFICIENT_FLATTENING * slope;
        if (!isStillSteep || hasOvershot || length >= limit || attempt === TRIALS_PER_SEARCH) {
          this.accept(value);
          return true;
        }
        length = Math.min(limit, length * EXPANSION);
      } else {
        hasOvershot = true;
        const parabolaMinimum = (-slope * length) / (2 * (rise - slope * length));
        length *= parabolaMinimum > 0.1 ? Math.min(0.5, parabolaMinimum) : 0.1;
      }
    }
    return false;
  }

  private accept(value: number): void {
    const { point, gradient, trial, trialGradient } = this;
    const slot = (this.newest + 1) % MEMORY;
    const move = this.moves[slot];
    const change = this.changes[slot];
    let curvature = 0;
    let changeSquared = 0;
    for (let i = 0; i < point.length; i++) {
      move[i] = trial[i] - point[i];
      change[i] = trialGradient[i] - gradient[i];
      curvature += move[i] * change[i];
      changeSquared += change[i] * change[i];
    }
    if (curvature > 0 && changeSquared > Number.EPSILON * innerProduct(gradient, gradient)) {
      this.curvatures[slot] = curvature;
      this.inverseCurvature = curvature / changeSquared;
      this.newest = slot;
      this.remembered = Math.min(MEMORY, this.remembered + 1);
    } else {
      // The oldest pair was overwritten all the same.
      this.remembered = Math.min(MEMORY - 1, this.remembered);
    }
    this.point = trial;
    this.gradient = trialGradient;
    this.trial = point;
    this.trialGradient = gradient;
    this.value = value;
  }
}
