import { blockSearch } from './blocks/search.ts';
import { cmaesSearch } from './cmaes/search.ts';
import type { Engine } from './context.ts';
import { copiesSearch, symmetricSearch } from './continuous/copies.ts';
import { continuousSearch } from './continuous/search.ts';
import { crowdIn } from './crowding/crowding.ts';
import { firstLayout } from './greedy/greedy.ts';
import { paperSearch } from './paper/paper.ts';
import { periodicLayout } from './periodic/crop.ts';
import { relaySearch } from './relay/relay.ts';
import { repeatSearch } from './repeat/repeat.ts';
import { spreadOut } from './spreading/spreading.ts';
import { squareOnSearch, tableSearch } from './tables/search.ts';

export const ENGINES = {
  greedy: firstLayout,
  blocks: blockSearch,
  repeat: repeatSearch,
  relay: relaySearch,
  squareOn: squareOnSearch,
  periodic: periodicLayout,
  tables: tableSearch,
  continuous: continuousSearch,
  copies: copiesSearch,
  symmetric: symmetricSearch,
  crowding: crowdIn,
  spreading: spreadOut,
  paper: paperSearch,
  cmaes: cmaesSearch,
} satisfies Record<string, Engine>;

export type EngineName = keyof typeof ENGINES;
