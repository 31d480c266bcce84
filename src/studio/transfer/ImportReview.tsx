import { useState } from 'react';
import { countCopies } from '../../problem/count.ts';
import type { Item, Problem } from '../../problem/types.ts';
import { MM_PER_UNIT } from '../../problem/units.ts';
import { isUntouched } from '../project/autosave.ts';
import { addItems, editProblem } from '../state/edits.ts';
import { messageOf } from '../state/notices.ts';
import { excessOf } from '../state/problem.ts';
import { openProject, showView, useStudio } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { Segmented, Select } from '../ui/choices.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { NumberField } from '../ui/Field.tsx';
import { formatNumber, plural } from '../ui/numbers.ts';
import { DrawingReview } from './DrawingReview.tsx';
import { Remarks } from './Remarks.tsx';
import { type ReviewedPart, reviewedParts } from './review.ts';
import { useReviews } from './useReviews.ts';
import { fitsOn, type SheetChoice, useSheetChoice } from './useSheetChoice.ts';
import { inTransferWorker } from './worker.ts';
import './dialogs.css';

const MODES = [
  { value: 'add', label: 'Add to the project' },
  { value: 'replace', label: 'Replace its parts' },
] as const;

/** Shapes without a unit, or a round tray that nobody has touched, are not what drawings are meant to join. */
function looksLikeAnExample(): boolean {
  const { problem } = useStudio.getState();
  return !problem.units || (isUntouched() && 'formula' in problem.container);
}

async function itemsOf(parts: readonly ReviewedPart[]): Promise<Item[]> {
  const list = parts.map(({ item, factor, name, count }) => ({ item: { ...item, name, count }, factor }));
  if (list.every(({ factor }) => factor === 1)) return list.map(({ item }) => item);
  return inTransferWorker((api) => api.scaleItems(list));
}

/** All in one undo step. A project whose parts are replaced stays among the recent ones as it was. */
function importItems(items: readonly Item[], settings: Partial<Problem>, replace: boolean): void {
  const step = {};
  const { problem } = useStudio.getState();
  if (replace && problem.items.length > 0) openProject({ problem: { ...problem, items: [] } }, step);
  editProblem(settings, step);
  addItems(items, step);
  showView('pack');
}

function SheetFields({ choice: { offers, chosen, choose, resize }, units }: { choice: SheetChoice; units: string }) {
  const side = (label: string, name: 'width' | 'height') => (
    <NumberField
      label={label}
      unit={units}
      positive
      disabled={chosen.width === Infinity}
      placeholder="Any"
      value={chosen[name] < Infinity ? Number(formatNumber(chosen[name], 6)) : undefined}
      onChange={(length) => resize({ width: chosen.width, height: chosen.height, [name]: length })}
    />
  );
  const options = offers.map(({ key, label }) => ({ value: key, label }));
  return (
    <>
      <Select label="Sheet" value={chosen.key} options={options} onChange={choose} />
      {side('Sheet width', 'width')}
      {side('Sheet height', 'height')}
    </>
  );
}

export function ImportReview({ files, onClose }: { files: readonly File[]; onClose: () => void }) {
  const problem = useStudio((state) => state.problem);
  const { units = 'mm' } = problem;
  const { reviews, change, read } = useReviews(files);
  const partsByFile = reviews.map((review) => reviewedParts(review, MM_PER_UNIT[units]));
  const parts = partsByFile.flat().filter(({ leftOut }) => !leftOut);
  const [example] = useState(looksLikeAnExample);
  const [mode, setMode] = useState<'add' | 'replace'>(example ? 'replace' : 'add');
  const replace = mode === 'replace' || problem.items.length === 0;
  const sheet = useSheetChoice(problem, reviews, parts, !replace ? 'keep' : example ? 'change' : 'either');
  const [typedSpacing, setSpacing] = useState<number>();
  const spacing = typedSpacing ?? (example && replace ? 0 : (problem.spacing ?? 0));
  const [{ busy, fault }, setProgress] = useState<{ busy?: boolean; fault?: string }>({});
  const ready = parts.length > 0 && !busy && !reviews.some(({ reading }) => reading);
  const oversize = parts.filter((part) => !fitsOn(part, sheet.chosen)).map(({ name }) => name);

  async function confirm() {
    const excess = excessOf([...(replace ? [] : problem.items), ...parts]);
    setProgress({ busy: !excess, fault: excess });
    if (excess) return;
    const { container } = sheet.chosen;
    const settings: Partial<Problem> = {
      units,
      spacing,
      ...(container && { container, objective: 'sheets' }),
      ...(replace && { name: reviews[0].file.name.replace(/\.[^.]*$/, '') }),
    };
    try {
      importItems(await itemsOf(parts), settings, replace);
      onClose();
    } catch (error) {
      setProgress({ fault: messageOf(error) });
    }
  }

  const footer = (
    <div className="import-foot">
      <Remarks tone="error" texts={fault ? [fault] : []} />
      <Remarks tone="warning" texts={oversize.length > 0 ? [oversizeRemark(oversize)] : []} />
      <div className="sheet-fields">
        <SheetFields choice={sheet} units={units} />
        <NumberField label="Spacing" unit={units} min={0} value={spacing} onChange={setSpacing} />
      </div>
      <div className="row">
        {problem.items.length > 0 && (
          <Segmented label="The new parts" hideLabel value={mode} options={MODES} onChange={setMode} />
        )}
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" disabled={!ready} onClick={confirm}>
          Import {parts.length > 0 ? plural(countCopies(parts), 'part') : 'parts'}
        </Button>
      </div>
    </div>
  );
  return (
    <Dialog title="Review the import" wide footer={footer} onClose={onClose}>
      {reviews.map((review, index) => (
        <DrawingReview
          key={index}
          review={review}
          parts={partsByFile[index]}
          units={units}
          onChange={(apply) => change(review.file, apply)}
          onReread={(options) => read(review.file, options)}
        />
      ))}
    </Dialog>
  );
}

function oversizeRemark([first, ...others]: readonly string[]): string {
  const who = others.length > 0 ? `${first} and ${plural(others.length, 'other')} are` : `${first} is`;
  return `${who} larger than this sheet. Check the unit, or choose a larger sheet.`;
}
