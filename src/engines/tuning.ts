import { BLOCKS_TUNING } from './blocks/tuning.ts';
import { CMAES_TUNING } from './cmaes/tuning.ts';
import { CONTINUOUS_TUNING, COPIES_TUNING } from './continuous/tuning.ts';
import { CROWDING_TUNING } from './crowding/tuning.ts';
import { GREEDY_TUNING } from './greedy/tuning.ts';
import { MOSAIC_TUNING } from './mosaic/tuning.ts';
import { PAPER_TUNING } from './paper/tuning.ts';
import { PERIODIC_TUNING } from './periodic/tuning.ts';
import { POLISH_TUNING } from './polish/tuning.ts';
import { RELAXATION_TUNING } from './relaxation/tuning.ts';
import { RELAY_TUNING } from './relay/tuning.ts';
import { REPEAT_TUNING } from './repeat/tuning.ts';
import { SPREADING_TUNING } from './spreading/tuning.ts';
import { TABLES_TUNING } from './tables/tuning.ts';
/** Each engine's constants, and those of the relaxation and the polish that they share. They come in with the context. */
export const DEFAULT_TUNING = {
  greedy: GREEDY_TUNING,
  blocks: BLOCKS_TUNING,
  repeat: REPEAT_TUNING,
  relay: RELAY_TUNING,
  periodic: PERIODIC_TUNING,
  tables: TABLES_TUNING,
  continuous: CONTINUOUS_TUNING,
  copies: COPIES_TUNING,
  crowding: CROWDING_TUNING,
  spreading: SPREADING_TUNING,
  mosaic: MOSAIC_TUNING,
  paper: PAPER_TUNING,
  cmaes: CMAES_TUNING,
  relaxation: RELAXATION_TUNING,
  polish: POLISH_TUNING,
};

export type Tuning = typeof DEFAULT_TUNING;
