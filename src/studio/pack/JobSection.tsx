import { PenTool } from 'lucide-react';
import { boxHeight, boxWidth } from '../../geometry/box.ts';
import { isStrip, objectiveOf } from '../../problem/objective.ts';
import type { Objective, Problem } from '../../problem/types.ts';
import { usePreview } from '../preview/geometry.ts';
import { UnitsSelect } from '../shell/UnitsSelect.tsx';
import { editProblem, setContainer } from '../state/edits.ts';
import { containerShape, drawnWidth } from '../state/problem.ts';
import { editShape, useStudio } from '../state/store.ts';
import { IconButton } from '../ui/Button.tsx';
import { type Option, Select } from '../ui/choices.tsx';
import { NumberField } from '../ui/Field.tsx';
import { formatNumber } from '../ui/numbers.ts';
import { Section } from '../ui/Section.tsx';
import { SHEET_SIZES, type Size, sizeIn } from './sheetSizes.ts';

const OBJECTIVES: readonly Option<Objective>[] = [
  { value: 'fit', label: 'Fit every part in' },
  { value: 'shrink', label: 'Smallest container' },
  { value: 'strip', label: 'Shortest strip' },
  { value: 'sheets', label: 'Fewest sheets' },
  { value: 'fill', label: 'As much as will fit' },
];

/** The rectangle that the container becomes when it must be one. */
function useContainerSize({ container }: Problem): Size {
  const bounds = usePreview(containerShape(container)).lastGood?.bounds;
  if ('height' in container) return { height: container.height, width: drawnWidth(container) };
  const rounded = (length: number) => Number(formatNumber(length, 3));
  return bounds ? { width: rounded(boxWidth(bounds)), height: rounded(boxHeight(bounds)) } : SHEET_SIZES[0];
}

function chooseObjective({ container }: Problem, objective: Objective, { width, height }: Size): void {
  if (objective === 'strip') editProblem({ objective, container: { height } });
  else editProblem({ objective, container: isStrip(container) ? { width, height } : container });
}

function SheetFields({ problem, size: { width, height } }: { problem: Problem; size: Size }) {
  const { container, units } = problem;
  if (objectiveOf(problem) === 'strip') {
    const onChange = (value: number) => setContainer({ height: value }, 'height');
    return <NumberField label="Height of the strip" positive unit={units} value={height} onChange={onChange} />;
  }
  const rectangular = 'height' in container;
  const standard = SHEET_SIZES.find((one) => {
    const converted = units && sizeIn(one, units);
    return converted?.width === width && converted.height === height;
  });
  const options = [
    ...(rectangular ? [] : [{ value: 'shape', label: 'Its own outline' }]),
    { value: 'rectangle', label: 'Rectangle of any size' },
    ...SHEET_SIZES.map(({ label }) => ({ value: label, label })),
  ];
  const choose = (value: string) => {
    const chosen = SHEET_SIZES.find(({ label }) => label === value);
    if (chosen) editProblem({ container: sizeIn(chosen, units ?? chosen.units), units: units ?? chosen.units });
    else if (!rectangular) setContainer({ width, height });
  };
  const side = (name: keyof Size) => ({
    positive: true,
    unit: units,
    onChange: (value: number) => setContainer({ width, height, [name]: value }, name),
  });
  return (
    <>
      <div className="field-and-button">
        <Select
          label="Container"
          value={rectangular ? (standard?.label ?? 'rectangle') : 'shape'}
          options={options}
          onChange={choose}
        />
        <IconButton
          variant="secondary"
          icon={PenTool}
          label="Edit the container’s outline"
          onClick={() => editShape('container')}
        />
      </div>
      {rectangular && (
        <div className="columns">
          <NumberField label="Width" value={width} {...side('width')} />
          <NumberField label="Height" value={height} {...side('height')} />
        </div>
      )}
    </>
  );
}

export function JobSection() {
  const problem = useStudio((state) => state.problem);
  const size = useContainerSize(problem);
  const { units, spacing = 0, margin = 0, stock } = problem;
  const objective = objectiveOf(problem);
  const gap = (name: 'spacing' | 'margin') => ({
    min: 0,
    step: units === 'mm' || units === 'px' ? 0.5 : 0.05,
    onChange: (value: number) => editProblem({ [name]: value }, name),
  });
  return (
    <Section title="Job">
      <Select
        label="Goal"
        value={objective}
        options={OBJECTIVES}
        onChange={(goal) => chooseObjective(problem, goal, size)}
      />
      <SheetFields problem={problem} size={size} />
      {objective === 'sheets' && (
        <NumberField
          label="Sheets in stock"
          integer
          min={1}
          placeholder="No limit"
          value={stock}
          onChange={(value) => editProblem({ stock: value }, 'stock')}
          onClear={() => editProblem({ stock: undefined })}
        />
      )}
      <div className="columns">
        <NumberField label="Spacing" value={spacing} {...gap('spacing')} />
        <NumberField label="Margin" value={margin} {...gap('margin')} />
        <UnitsSelect />
      </div>
    </Section>
  );
}
