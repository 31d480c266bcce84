// The kernels' memory holds these, in this order.
import { ROSE_BYTES, ROSES, VIEW_FIELDS } from '../../overlap/tables/encoding.ts';

export const MOST_VIEWS = 4096;
const VIEWS_BYTES = 4 * VIEW_FIELDS * MOST_VIEWS;

export const SPOT_ADDRESS = 1024;
export const ROSES_ADDRESS = SPOT_ADDRESS + 64;
export const VIEWS_ADDRESS = ROSES_ADDRESS + ROSES * ROSE_BYTES;
/** For a scan's sums, or for settling. */
export const SCRATCH_ADDRESS = VIEWS_ADDRESS + VIEWS_BYTES;
export const TABLES_ADDRESS = SCRATCH_ADDRESS + VIEWS_BYTES + 64;
