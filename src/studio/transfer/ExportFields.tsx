import type { Problem } from '../../problem/types.ts';
import { type Option, Segmented, Select, Switch } from '../ui/choices.tsx';
import { NumberField } from '../ui/Field.tsx';
import { Section } from '../ui/Section.tsx';
import { changeExportSettings as change, type ExportSettings, millimetresIn } from './exportSettings.ts';

type Choices<Key extends keyof ExportSettings> = readonly Option<NonNullable<ExportSettings[Key]>>[];

const LOOKS = [
  { value: 'automatic', label: 'As suits the format' },
  { value: 'lines', label: 'Cutting lines' },
  { value: 'filled', label: 'The filled picture' },
] as const;
const GROUPINGS: Choices<'groupBy'> = [
  { value: 'part', label: 'By part' },
  { value: 'layer', label: 'By layer' },
];
const DXF_VERSIONS: Choices<'dxfVersion'> = [
  { value: '2007', label: '2007: true curves' },
  { value: 'r12', label: 'R12: lines and arcs only' },
];
const PDF_KINDS: Choices<'pdf'> = [
  { value: 'report', label: 'The report' },
  { value: 'whole', label: '1:1, a sheet to a page' },
  { value: 'tiled', label: '1:1, tiled on paper' },
];
const PAPER_SIZES: Choices<'paper'> = [
  { value: 'a4', label: 'A4' },
  { value: 'letter', label: 'Letter' },
];

function sheetChoices(count: number): Choices<'sheets'> {
  return [
    { value: 'apart', label: 'A file for each, zipped' },
    { value: 'together', label: `All ${count} side by side` },
    ...Array.from({ length: count }, (_, sheet) => ({ value: sheet, label: `Only sheet ${sheet + 1}` })),
  ];
}

interface FieldsProps {
  readonly problem: Problem;
  readonly sheetCount: number;
  readonly settings: ExportSettings;
  readonly kerfWarnings: readonly string[];
}

function lengthProps(key: 'kerf' | 'speed' | 'tolerance', { problem, settings }: FieldsProps) {
  return {
    value: settings[key],
    onChange: (value: number) => change({ [key]: value * millimetresIn(problem) || undefined }),
    onClear: () => change({ [key]: undefined }),
  };
}

function CutterFields(props: FieldsProps) {
  const { problem, settings, kerfWarnings } = props;
  const { kerf = 0, groupBy = 'part', dxfVersion = '2007', sharedEdges } = settings;
  return (
    <Section title="For the cutter" folded>
      {problem.units && (
        <>
          <NumberField
            label="Kerf"
            placeholder="None"
            unit={problem.units}
            min={0}
            step={0.01}
            {...lengthProps('kerf', props)}
          />
          {kerfWarnings.map((text) => (
            <p key={text} className="hint kerf-warning">
              {text}
            </p>
          ))}
          {kerf > 0 && <p className="hint">Each cut moves by half of it. Leave the cutter's own offset at 0.</p>}
        </>
      )}
      {(problem.spacing ?? 0) <= kerf && (
        <Switch
          label="Cut shared edges once"
          checked={sharedEdges === 'once'}
          onChange={(on) => change({ sharedEdges: on ? 'once' : 'twice' })}
        />
      )}
      <Segmented label="SVG groups" value={groupBy} options={GROUPINGS} onChange={(to) => change({ groupBy: to })} />
      <Select
        label="DXF version"
        value={dxfVersion}
        options={DXF_VERSIONS}
        onChange={(to) => change({ dxfVersion: to })}
      />
      <NumberField
        label="Fit curves within"
        placeholder="Automatic"
        unit={problem.units}
        positive
        step={0.01}
        {...lengthProps('tolerance', props)}
      />
    </Section>
  );
}

function PdfFields(props: FieldsProps) {
  const { units } = props.problem;
  const { pdf = 'report', paper = 'a4', look } = props.settings;
  const isFilled = look === 'filled';
  const kinds = isFilled ? PDF_KINDS.with(0, { value: 'report', label: 'The picture alone' }) : PDF_KINDS;
  return (
    <Section title="For the PDF" folded>
      {units && <Select label="The PDF holds" value={pdf} options={kinds} onChange={(to) => change({ pdf: to })} />}
      {pdf !== 'whole' && (
        <Segmented label="Paper" value={paper} options={PAPER_SIZES} onChange={(to) => change({ paper: to })} />
      )}
      {units && pdf === 'report' && !isFilled && (
        <NumberField
          label="Cutting speed"
          placeholder="For the time"
          unit={`${units}/s`}
          positive
          {...lengthProps('speed', props)}
        />
      )}
    </Section>
  );
}

export default function ExportFields(props: FieldsProps) {
  const { problem, sheetCount, settings } = props;
  const { sheets = 'apart', mergeEqualSheets = false, sheetOutline = false, labels = false } = settings;
  return (
    <>
      <Select
        label="SVG, PNG and PDF show"
        value={settings.look ?? 'automatic'}
        options={LOOKS}
        onChange={(to) => change({ look: to === 'automatic' ? undefined : to })}
      />
      {sheetCount > 1 && (
        <Select
          label="Sheets"
          value={sheets}
          options={sheetChoices(sheetCount)}
          onChange={(to) => change({ sheets: to })}
        />
      )}
      {sheetCount > 1 && sheets === 'apart' && (
        <Switch
          label="Equal sheets as one, with a count"
          checked={mergeEqualSheets}
          onChange={(on) => change({ mergeEqualSheets: on })}
        />
      )}
      <Switch label="Sheet outline" checked={sheetOutline} onChange={(on) => change({ sheetOutline: on })} />
      <Switch label="Part names" checked={labels} onChange={(on) => change({ labels: on })} />
      {!problem.units && <p className="hint">This project has no unit, so the files state no real size.</p>}
      <div className="export-sections">
        <CutterFields {...props} />
        <PdfFields {...props} />
      </div>
    </>
  );
}
