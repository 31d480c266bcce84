import { LoaderCircle, RotateCw } from 'lucide-react';
import { useState } from 'react';
import type { DrawingOptions } from '../../formats/drawing/types.ts';
import { countCopies } from '../../problem/count.ts';
import { Button } from '../ui/Button.tsx';
import { Segmented } from '../ui/choices.tsx';
import { plural } from '../ui/numbers.ts';
import { FrameChoice, PenRoles, TurningChoice, UnitAlternatives, UnitChoice } from './ReadingOptions.tsx';
import { Remarks } from './Remarks.tsx';
import { ReviewedParts } from './ReviewedParts.tsx';
import { type Review, type ReviewedPart, withEdit } from './review.ts';
import type { ReviewChange } from './useReviews.ts';

const RESIZING = [
  { value: 'drawing', label: 'All parts' },
  { value: 'part', label: 'That part' },
] as const;

interface DrawingReviewProps {
  readonly review: Review;
  readonly parts: readonly ReviewedPart[];
  readonly units: string;
  readonly onChange: (change: ReviewChange) => void;
  readonly onReread: (options: DrawingOptions) => void;
}

/** What was read from one file, open to correction. */
export function DrawingReview({ review, parts, units, onChange, onReread }: DrawingReviewProps) {
  const { file, drawing, fault, reading, options } = review;
  const [resizing, setResizing] = useState<'drawing' | 'part'>('drawing');
  const choices = drawing && { drawing, options, onChange: onReread };
  const resize = (index: number, ratio: number) =>
    onChange((now) =>
      resizing === 'drawing'
        ? { ...now, scale: now.scale * ratio }
        : withEdit(now, index, { scale: (now.edits[index]?.scale ?? 1) * ratio }),
    );
  const leaveOutAll = (leftOut: boolean) =>
    onChange((now) => ({ ...now, edits: Object.fromEntries(parts.map((_, i) => [i, { ...now.edits[i], leftOut }])) }));
  const kinds = parts.length < countCopies(parts) ? ` of ${plural(parts.length, 'kind')}` : '';
  return (
    <section className="drawing-review" aria-label={file.name} aria-busy={reading}>
      <div className="row">
        <h3>{file.name}</h3>
        {reading && <LoaderCircle className="spinning" />}
        <span className="hint grow">
          {reading ? 'Reading…' : parts.length > 0 && plural(countCopies(parts), 'part') + kinds}
        </span>
        {fault && !reading && (
          <Button icon={RotateCw} onClick={() => onReread(options)}>
            Try again
          </Button>
        )}
      </div>
      {choices && (
        <div className="review-fields">
          <UnitChoice {...choices} />
          {parts.length > 1 && (
            <Segmented label="Editing a size scales" value={resizing} options={RESIZING} onChange={setResizing} />
          )}
          <TurningChoice {...choices} />
          <FrameChoice {...choices} />
        </div>
      )}
      <Remarks tone={fault ? 'error' : 'warning'} texts={fault ? [fault] : (drawing?.warnings ?? [])} />
      {choices && <UnitAlternatives {...choices} />}
      {choices && <PenRoles {...choices} />}
      {parts.length > 0 && (
        <ReviewedParts
          parts={parts}
          units={units}
          onEdit={(index, edit) => onChange((now) => withEdit(now, index, edit))}
          onResize={resize}
          onLeaveOutAll={leaveOutAll}
        />
      )}
    </section>
  );
}
