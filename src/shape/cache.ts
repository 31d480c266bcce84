import type { Shape } from './types.ts';

const numbers = new WeakMap<Shape, number>();
let shapesSeen = 0;

/** Stands for one shape object in a key. */
export function shapeNumber(shape: Shape): number {
  const number = numbers.get(shape) ?? shapesSeen++;
  numbers.set(shape, number);
  return number;
}

/** Forgets what was used longest ago once the sizes add up to more than `capacity`. Without `sizeOf`, values are counted. */
export class SizedCache<Value, Key = string> {
  private readonly values = new Map<Key, Value>();
  private size = 0;

  constructor(
    private readonly capacity: number,
    private readonly sizeOf: (value: Value) => number = () => 1,
  ) {}

  get(key: Key): Value | undefined {
    const value = this.values.get(key);
    if (value !== undefined && this.values.delete(key)) this.values.set(key, value);
    return value;
  }

  /** The value under `key`, made only if it is not there. */
  obtain(key: Key, make: () => Value): Value {
    const known = this.get(key);
    if (known !== undefined) return known;
    const value = make();
    this.size += this.sizeOf(value);
    for (const [oldKey, old] of this.values) {
      if (this.size <= this.capacity) break;
      this.values.delete(oldKey);
      this.size -= this.sizeOf(old);
    }
    this.values.set(key, value);
    return value;
  }
}
