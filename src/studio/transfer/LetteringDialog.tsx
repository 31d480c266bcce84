import licence from '@expo-google-fonts/rubik/LICENSE_FONT?raw';
import { FolderOpen } from 'lucide-react';
import { useCallback, useEffect, useState } from 'react';
import type { LetteringOptions, LetterPart } from '../../formats/lettering/letters.ts';
import { boxHeight, boxWidth } from '../../geometry/box.ts';
import type { Box } from '../../geometry/types.ts';
import { countCopies } from '../../problem/count.ts';
import { usePreview } from '../preview/geometry.ts';
import { addItems } from '../state/edits.ts';
import { containerShape, excessOf } from '../state/problem.ts';
import { useStudio } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { Segmented } from '../ui/choices.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { chooseFiles } from '../ui/download.ts';
import { Field, NumberField } from '../ui/Field.tsx';
import { formatSize, plural } from '../ui/numbers.ts';
import { makeLetters } from './makeLetters.ts';
import { PartPicture } from './PartPicture.tsx';
import { Remarks } from './Remarks.tsx';
import { useAnswer } from './useAnswer.ts';
import './dialogs.css';

const ACCENTS = [
  { value: 'loose', label: 'Loose pieces' },
  { value: 'bridged', label: 'Joined by a bar' },
] as const;
/** Letters start about this many to the container's shorter side. */
const ROWS = 6;
const MOST_SHOWN = 200;

const usualHeight = (container: Box | undefined) =>
  container ? Number((Math.min(boxWidth(container), boxHeight(container)) / ROWS).toPrecision(1)) : 1;

function LetterTiles({ parts, firstItem, units }: { parts: readonly LetterPart[]; firstItem: number; units?: string }) {
  // One scale for all, so that a dot looks like a dot.
  const side = Math.max(...parts.map(({ width, height }) => Math.max(width, height)));
  return (
    <ul className="letter-tiles" aria-label="Letter parts">
      {parts.slice(0, MOST_SHOWN).map(({ name, count, path, width, height }, index) => (
        <li key={path} title={formatSize({ minX: 0, minY: 0, maxX: width, maxY: height }, units)}>
          <PartPicture outline={path} width={width} height={side} item={firstItem + index} />
          <span>
            {name} <span className="hint">× {count}</span>
          </span>
        </li>
      ))}
    </ul>
  );
}

export function LetteringDialog({ font: dropped, onClose }: { font?: File; onClose: () => void }) {
  const { items, units, container } = useStudio((state) => state.problem);
  const [text, setText] = useState('');
  const [font, setFont] = useState(dropped);
  useEffect(() => setFont(dropped), [dropped]);
  const [typedHeight, setHeight] = useState<number>();
  const containerBox = usePreview(containerShape(container)).geometry?.bounds;
  const height = typedHeight ?? usualHeight(containerBox);
  const [accents, setAccents] = useState<LetteringOptions['accents']>('loose');

  const { value, fault, pending } = useAnswer(
    useCallback((signal) => makeLetters(font, text, { height, accents }, signal), [font, text, height, accents]),
  );
  const { parts = [], missing = [] } = value ?? {};
  const error = fault ?? excessOf([...items, ...parts]);

  // The click can come before the letters of the last change.
  const [confirmed, setConfirmed] = useState(false);
  const usable = parts.length > 0 && error === undefined;
  useEffect(() => {
    if (!confirmed || pending) return;
    setConfirmed(false);
    if (!usable) return;
    addItems(parts.map(({ name, count, path }) => ({ name, count, shape: { path } })));
    onClose();
  }, [confirmed, pending, usable, parts, onClose]);

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={!usable} onClick={() => setConfirmed(true)}>
        {parts.length > 0 ? `Add ${plural(countCopies(parts), 'part')}` : 'Add parts'}
      </Button>
    </>
  );
  return (
    <Dialog title="Letters from text" footer={footer} onClose={onClose}>
      <Field label="Text">
        {(id) => (
          <textarea
            id={id}
            ref={focusSoon}
            className="lettering-text"
            rows={2}
            spellCheck={false}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        )}
      </Field>
      <div className="lettering-options">
        <NumberField label="Height of capitals" unit={units} positive value={height} onChange={setHeight} />
        <Segmented label="Dots and accents" value={accents} options={ACCENTS} onChange={setAccents} />
      </div>
      <div className="row lettering-font">
        <span className="field-label">Font</span>
        <strong>{font?.name ?? 'Rubik Bold'}</strong>
        {font && (
          <Button variant="ghost" onClick={() => setFont(undefined)}>
            Use Rubik
          </Button>
        )}
        <Button icon={FolderOpen} onClick={async () => setFont((await chooseFiles('.ttf,.otf,.woff'))[0] ?? font)}>
          Choose a font
        </Button>
      </div>
      <Remarks tone="error" texts={error ? [error] : []} />
      <Remarks
        tone="warning"
        texts={missing.length > 0 ? [`Left out, as the font lacks them: ${missing.join(' ')}`] : []}
      />
      {parts.length > 0 ? (
        <LetterTiles parts={parts} firstItem={items.length} units={units} />
      ) : (
        <p className="letter-tiles empty hint">
          Each letter that you type becomes a part. Drop a font here to use your own.
        </p>
      )}
      {!font && (
        <details className="hint licence">
          <summary>Rubik is under the SIL Open Font License</summary>
          <p>{licence}</p>
        </details>
      )}
    </Dialog>
  );
}

/** After the dialog has taken the focus for itself. */
function focusSoon(field: HTMLElement | null): void {
  setTimeout(() => field?.focus());
}
