import { LayoutGrid, Plus, Shapes, TriangleAlert } from 'lucide-react';
import { useMemo, useState } from 'react';
import { Layer } from 'react-konva/lib/ReactKonvaCore';
import type { Pointer } from '../canvas/gestures.ts';
import { Painter } from '../canvas/Painter.tsx';
import { Viewport } from '../canvas/Viewport.tsx';
import { openDialog } from '../state/dialogs.ts';
import { currentCheck, editShape, useStudio } from '../state/store.ts';
import { usePalette } from '../theme/theme.ts';
import { Button } from '../ui/Button.tsx';
import { EmptyState } from '../ui/Section.tsx';
import { canTurn, onTurnHandle, slideDrag, turnDrag, turnHandle } from './drags.ts';
import { useGlide } from './glide.ts';
import { pick, useHand } from './hand.ts';
import { Pavings } from './Pavings.tsx';
import { PieceTools } from './PieceTools.tsx';
import { paintPicked, paintPieces, paintSheets } from './paint.ts';
import { samePose } from './placements.ts';
import { Report } from './Report.tsx';
import { RunBar } from './RunBar.tsx';
import { useRun } from './run.ts';
import { pieceAt, type Scene } from './scene.ts';
import { useGeometries, useScene, useShown } from './useScene.ts';
import './pack.css';

/** Indices of the placements to mark: the search's own word during a run, else the certificate's. */
function useColliding(): ReadonlySet<number> {
  const { overlapping } = useShown();
  const faults = useStudio((state) => currentCheck(state)?.verdict.faults);
  return useMemo(() => new Set(overlapping ?? faults?.flatMap(({ parts }) => parts)), [overlapping, faults]);
}

function LayoutCanvas({ scene }: { scene: Scene }) {
  const palette = usePalette();
  const { items, objective, units } = useStudio((state) => state.problem);
  const started = useRun((run) => run.started);
  const colliding = useColliding();
  const glide = useGlide(useRun(({ phase, story }) => `${started} ${phase === 'idle'} ${story.overlaps.length > 0}`));
  const picked = useHand((hand) => hand.picked);
  const [cursor, setCursor] = useState<string>();
  const piece = scene.pieces.find(
    ({ placement, index }) => index !== undefined && placement.item === picked?.item && samePose(placement, picked),
  );
  const rotation = (piece && items[piece.placement.item].rotation) ?? 'free';
  const turnable = canTurn(rotation) ? piece : undefined;

  const onPress = (pointer: Pointer) => {
    if (turnable && onTurnHandle(turnable, pointer)) return turnDrag(turnable, rotation, pointer);
    const pressed = pieceAt(scene, pointer.point);
    if (pressed) pick(pressed.placement);
    return pressed && slideDrag(scene, pressed, pointer);
  };
  const onHover = (pointer: Pointer | undefined) => {
    if (pointer && turnable && onTurnHandle(turnable, pointer)) setCursor('grab');
    else setCursor(pointer && pieceAt(scene, pointer.point) && 'move');
  };
  return (
    <Viewport
      label="The layout. Press ] to pick a part, and the arrow keys to move it."
      fitBox={scene.box}
      fitKey={`${started} ${units}`}
      cursor={cursor}
      onPress={onPress}
      onHover={onHover}
      onTap={() => pick(undefined)}
      overlay={
        <>
          <PieceTools scene={scene} piece={piece} />
          <Pavings />
          <Report scene={scene} picked={piece} />
        </>
      }
    >
      <Layer>
        <Painter
          inPixels
          paint={(context, due) => {
            const { camera, pieces } = glide({ camera: due, pieces: scene.pieces });
            paintSheets(context, camera, palette, scene, objective === 'sheets');
            paintPieces(context, camera, palette, pieces, colliding);
            if (piece && camera === due)
              paintPicked(context, camera, palette, piece, turnable && turnHandle(piece, 1 / camera.scale));
          }}
        />
      </Layer>
    </Viewport>
  );
}

function Stage({ scene, fault }: { scene?: Scene; fault?: string }) {
  const empty = useStudio(({ problem }) => problem.items.length === 0);
  const opened = useStudio((state) => state.opened);
  if (empty) {
    return (
      <EmptyState icon={Shapes} title="Nothing to pack yet">
        <p>Draw or type a part, drop in an SVG or DXF drawing, or start from an example.</p>
        <div className="row">
          <Button variant="primary" icon={Plus} onClick={() => editShape(undefined)}>
            Make a part
          </Button>
          <Button icon={LayoutGrid} onClick={() => openDialog({ kind: 'examples' })}>
            Pick an example
          </Button>
        </div>
      </EmptyState>
    );
  }
  if (fault) {
    return (
      <EmptyState icon={TriangleAlert} title="The container cannot be drawn">
        <p>{fault}</p>
        <Button variant="primary" onClick={() => editShape('container')}>
          Edit the container
        </Button>
      </EmptyState>
    );
  }
  return scene ? <LayoutCanvas key={opened} scene={scene} /> : <div className="viewport" />;
}

export function PackView() {
  const { geometries, fault } = useGeometries();
  const scene = useScene(geometries);
  return (
    <>
      <Stage scene={scene} fault={fault} />
      <RunBar />
    </>
  );
}
