import { LoaderCircle } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import type { Filling } from '../../search/fillOutline.ts';
import { usePreview } from '../preview/geometry.ts';
import { messageOf } from '../state/notices.ts';
import { containerShape } from '../state/problem.ts';
import { useStudio } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { NumberField } from '../ui/Field.tsx';
import { plural } from '../ui/numbers.ts';
import { Refusals, useRefusals } from '../ui/typing.ts';
import { fillContainer } from './fillContainer.ts';

/** Of the side of a square with the container's area. These give some 200 parts. */
const FIRST_SIZES = { smallest: 0.045, largest: 0.18 };

/** The sizes that were last used, for as long as the container stays. */
const chosenFor = new WeakMap<object, Partial<Filling>>();

export function FillDialog({ onClose }: { onClose: () => void }) {
  const { container, units } = useStudio((state) => state.problem);
  const area = usePreview(useMemo(() => containerShape(container), [container])).geometry?.area;
  const [chosen, setChosen] = useState(() => chosenFor.get(container));
  const [placed, setPlaced] = useState<number>();
  const [fault, setFault] = useState<string>();
  const { refused, report } = useRefusals();
  const work = useRef<AbortController>(undefined);
  useEffect(() => () => work.current?.abort(), []);

  const sizeOf = (end: keyof typeof FIRST_SIZES) =>
    chosen?.[end] ?? (area && Number((FIRST_SIZES[end] * Math.sqrt(area)).toPrecision(2)));
  const [smallest, largest] = [sizeOf('smallest'), sizeOf('largest')];
  const busy = placed !== undefined;

  async function fill() {
    if (!smallest || !largest) return;
    work.current = new AbortController();
    setFault(undefined);
    setPlaced(0);
    try {
      await fillContainer({ smallest, largest }, setPlaced, work.current.signal);
      chosenFor.set(useStudio.getState().problem.container, { smallest, largest });
      onClose();
    } catch (error) {
      setFault(messageOf(error));
      setPlaced(undefined);
    }
  }

  const field = (end: keyof typeof FIRST_SIZES) => ({
    positive: true,
    unit: units,
    disabled: busy,
    value: sizeOf(end),
    onChange: (size: number) => setChosen({ ...chosen, [end]: size }),
  });
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={busy || refused || !smallest || !largest} onClick={fill}>
        {busy && <LoaderCircle className="spinning" />}
        {placed ? `${plural(placed, 'part')} so far` : 'Fill'}
      </Button>
    </>
  );
  return (
    <Dialog
      title="Fill with many sizes"
      footer={footer}
      onClose={onClose}
      onDismiss={(event) => busy && event.type !== 'keydown' && event.preventDefault()}
    >
      <p>Your shapes are scaled to a range of sizes, and mixed until the container is full.</p>
      <Refusals value={report}>
        <div className="columns">
          <NumberField label="Smallest, across" {...field('smallest')} />
          <NumberField label="Largest, across" {...field('largest')} />
        </div>
      </Refusals>
      {fault && (
        <p role="alert" className="error-text">
          {fault}
        </p>
      )}
      <p className="hint">
        The sizes take the place of your parts, and Undo brings those back. Pinned copies stay. Fill again for another
        picture.
      </p>
    </Dialog>
  );
}
