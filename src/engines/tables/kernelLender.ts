import { fastestKernels } from '../../overlap/noFit/kernels.ts';
import type { Kernels } from '../../overlap/noFit/kernelTypes.ts';

/** A smaller memory is cheap to leave to the garbage collector. The next class has this much to spare. */
const SMALL_BYTES = 24e6;

/**
 * One memory for the lattices that follow each other on a thread. The garbage collector is slow to free large ones,
 * so otherwise a run would hold several at once.
 */
export class KernelLender {
  private kernels?: Kernels;
  private borrower?: object;

  /** `mostBytes` is about the most that any lattice will ask for. The first `blankBytes` are zero, the rest anything. */
  lend(
    borrower: object,
    { bytes, mostBytes, blankBytes }: Record<'bytes' | 'mostBytes' | 'blankBytes', number>,
  ): Kernels {
    this.borrower = borrower;
    if (this.kernels && this.kernels.buffer.byteLength >= bytes)
      new Uint8Array(this.kernels.buffer).fill(0, 0, blankBytes);
    else this.kernels = fastestKernels(bytes > SMALL_BYTES ? Math.max(bytes, mostBytes + SMALL_BYTES) : bytes);
    return this.kernels;
  }

  /** False once another has borrowed the memory. */
  isLentTo(borrower: object): boolean {
    return borrower === this.borrower;
  }
}

export const newLender = (): KernelLender => new KernelLender();
