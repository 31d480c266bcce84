import { instantiate } from '../instantiate.ts';
import { KERNELS_BASE64 } from './kernels.generated.ts';
import type { Kernels } from './kernelTypes.ts';
import { plainKernels } from './plain/kernels.ts';

export function simdKernels(bytes: number): Kernels {
  const { exports, buffer } = instantiate<Omit<Kernels, 'buffer'>>(KERNELS_BASE64, bytes);
  return { ...exports, buffer };
}

export function fastestKernels(bytes: number): Kernels {
  try {
    return simdKernels(bytes);
  } catch {
    // WebAssembly may be absent, lack SIMD, be forbidden by the page or be denied its address space.
    return plainKernels(bytes);
  }
}
