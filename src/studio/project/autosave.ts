import { create } from 'zustand';
import { dismiss, type Notice, notify } from '../state/notices.ts';
import { recall, remember } from '../state/preferences.ts';
import { totalCopies } from '../state/problem.ts';
import { type Project, projectJson, useStudio } from '../state/store.ts';
import { openFrom, saveProjectFile } from './files.ts';
import { readStored, writeStored } from './storage.ts';

/** Where one opened project is saved. */
interface Slot {
  id: string;
  revision: number;
  edited: boolean;
}

const TAB_KEY = 'curvepack.project';

const NOT_SAVED: Notice = {
  tone: 'error',
  text: 'Your changes are not being saved: this browser’s storage is full or switched off. Save them to a file, or delete some recent projects.',
  action: { label: 'Save to a file', run: saveProjectFile },
};
const FORKED: Notice = {
  tone: 'warning',
  text: 'Another tab has changed this project, so this tab’s version is now saved as a copy. Both are under Recent projects.',
};

export const useAutosave = create<{ failed: boolean; id?: string }>(() => ({ failed: false }));

/** By the store's `opened`, so that undoing an opening goes back to the earlier slot. */
const slots = new Map<number, Slot>();
const unsaved = new Map<Slot, Project>();
let restoring: Slot | undefined;
let saving = false;
let editUnsaved = false;

const newId = () => crypto.getRandomValues(new Uint32Array(3)).join('-');

/** The project that this tab had open before a reload. */
export const tabProjectId = (): string | undefined => recall(TAB_KEY, 'sessionStorage');

/** Whether the open project is still just as its example, file or link had it. */
export const isUntouched = (): boolean => !slots.get(useStudio.getState().opened)?.edited;

function rememberForTab({ id }: Slot): void {
  useAutosave.setState({ id });
  remember(TAB_KEY, id, 'sessionStorage');
}

async function save(slot: Slot, project: Project): Promise<void> {
  const { name } = project.problem;
  const entry = { ...slot, revision: slot.revision + 1, name, copies: totalCopies(project.problem) };
  if (await writeStored(entry, projectJson(project))) {
    slot.revision = entry.revision;
    if (slot === slots.get(useStudio.getState().opened)) rememberForTab(slot);
    return;
  }
  if (slot.edited) notify(FORKED);
  Object.assign(slot, { id: newId(), revision: 0 });
  await save(slot, project);
}

/** Saves at once, one write at a time; of the changes made meanwhile, only the last is written. */
export async function saveChanges(): Promise<void> {
  if (saving) return;
  saving = true;
  let failed = false;
  for (const [slot, project] of unsaved) {
    unsaved.delete(slot);
    try {
      await save(slot, project);
    } catch {
      if (!unsaved.has(slot)) unsaved.set(slot, project);
      failed = true;
      break;
    }
  }
  saving = false;
  editUnsaved &&= failed;
  if (!failed) dismiss(NOT_SAVED);
  else if (!useAutosave.getState().failed) notify(NOT_SAVED);
  useAutosave.setState({ failed });
}

/** An untouched project gives its slot to the next, so that leafing through examples leaves no litter. */
function slotAfter(opened: number): Slot {
  const before = slots.get(opened);
  if (!before || before.edited) return { id: newId(), revision: 0, edited: false };
  slots.delete(opened);
  return before;
}

export function startAutosave(): void {
  useStudio.subscribe(({ problem, layout, opened }, before) => {
    if (problem === before.problem && layout === before.layout) return;
    const slot = restoring ?? slots.get(opened) ?? slotAfter(before.opened);
    slots.set(opened, slot);
    if (restoring) return rememberForTab(slot);
    if (opened === before.opened) {
      slot.edited = true;
      editUnsaved ||= problem !== before.problem;
    }
    unsaved.set(slot, { problem, layout });
    void saveChanges();
  });
  addEventListener('beforeunload', (event) => {
    const stranded = useAutosave.getState().failed && [...unsaved.keys()].some(({ edited }) => edited);
    if (editUnsaved || stranded) event.preventDefault();
  });
}

/** Opening writes nothing, so a second tab that only looks disturbs no other. */
export async function openStored(id: string): Promise<boolean> {
  const opened = await openFrom('The saved project', async () => {
    const [{ entry, json }, { parseProject }] = await Promise.all([readStored(id), import('./projectFile.ts')]);
    const read = parseProject(json);
    restoring = { id, revision: entry.revision, edited: entry.edited };
    return read;
  });
  restoring = undefined;
  return opened;
}
