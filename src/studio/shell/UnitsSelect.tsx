import type { Units } from '../../problem/types.ts';
import { MM_PER_UNIT } from '../../problem/units.ts';
import { parseProject } from '../project/projectFile.ts';
import { rescaled } from '../project/rescale.ts';
import { editProblem } from '../state/edits.ts';
import { dismiss, messageOf, type Notice, notify, notifyError } from '../state/notices.ts';
import { commit, type Project, projectJson, useStudio } from '../state/store.ts';
import { type Option, Select } from '../ui/choices.tsx';

const UNITS: readonly Option<Units | ''>[] = [
  { value: '', label: 'None' },
  ...(Object.keys(MM_PER_UNIT) as Units[]).map((value) => ({ value, label: value })),
];

const inUnits = ({ problem, layout }: Project, units: Units): Project => ({ problem: { ...problem, units }, layout });

/** For a project whose unit was wrong. The offer lapses with the next edit, which taking it would lose. */
function offerToKeepNumbers(relabelled: Project, key: object): void {
  const offer: Notice = {
    tone: 'info',
    text: 'Every length has been converted, so the parts are as large as they were.',
    action: { label: 'Keep the old numbers instead', run: () => commit(relabelled, key) },
  };
  const unsubscribe = useStudio.subscribe(({ problem, layout }, before) => {
    if (problem === before.problem && layout === before.layout) return;
    dismiss(offer);
    unsubscribe();
  });
  notify(offer);
}

function convert(from: Units, to: Units): void {
  const relabelled = inUnits(useStudio.getState(), to);
  const key = {};
  try {
    const converted = rescaled(relabelled, MM_PER_UNIT[from] / MM_PER_UNIT[to]);
    // A length that has grown past the limit would keep the saved project from opening.
    parseProject(projectJson(converted));
    commit(converted, key);
    offerToKeepNumbers(relabelled, key);
  } catch (error) {
    notifyError(`The project could not be converted to ${to}. ${messageOf(error)}`);
  }
}

/** From one unit to another the sizes stay and the numbers change. From or to none, the numbers stay. */
export function UnitsSelect() {
  const units = useStudio(({ problem }) => problem.units);
  const choose = (chosen: Units | '') =>
    units && chosen ? convert(units, chosen) : editProblem({ units: chosen || undefined });
  return <Select label="Units" value={units ?? ''} options={UNITS} onChange={choose} />;
}
