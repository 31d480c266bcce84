import { UnitsSelect } from '../shell/UnitsSelect.tsx';
import { useStudio } from '../state/store.ts';
import { Section } from '../ui/Section.tsx';
import { useEditor } from './editor.ts';
import { FigureSection } from './inspector/FigureSection.tsx';
import { NodeSection } from './inspector/NodeSection.tsx';
import { PiecesSection } from './inspector/PiecesSection.tsx';
import { RoleButton } from './inspector/RoleButton.tsx';
import { SizeSection } from './inspector/SizeSection.tsx';
import { useSelectedShape } from './sketch.ts';
import './inspector/inspector.css';

export function ShapesInspector() {
  const { sketch, fault, waiting } = useSelectedShape();
  const selection = useStudio((state) => state.selection);
  const editingNodes = useEditor(({ tool }) => tool === 'nodes');
  const subject = useEditor(({ visit, picked }) => `${visit} ${picked}`);
  return (
    <>
      {selection === undefined && (
        <Section title="New part">
          <p className="hint">Its size and settings appear here once it has a shape.</p>
        </Section>
      )}
      {sketch && (
        <fieldset className="measures" disabled={waiting || fault !== undefined}>
          {editingNodes ? <NodeSection sketch={sketch} /> : <SizeSection key={subject} sketch={sketch} />}
        </fieldset>
      )}
      <FigureSection sketch={sketch} />
      {sketch && !waiting && !fault && !sketch.formula && sketch.pieces.length > 1 && <PiecesSection sketch={sketch} />}
      {selection !== undefined && (
        <Section title="Role">
          <RoleButton selection={selection} />
        </Section>
      )}
      <Section title="Project">
        <UnitsSelect />
      </Section>
    </>
  );
}
