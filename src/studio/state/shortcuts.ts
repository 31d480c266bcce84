import { useEffect, useRef } from 'react';
import { create } from 'zustand';
import type { Point } from '../../geometry/types.ts';

interface Shortcut {
  /** Such as `r`, `mod+shift+z` or `delete backspace`: `mod` is Ctrl or ⌘, and a space parts alternatives. */
  readonly keys: string;
  readonly label: string;
  /** Absent for a gesture that is only listed in the help sheet. Returning false lets the key pass. */
  readonly run?: (event: KeyboardEvent) => unknown;
  readonly whileTyping?: boolean;
  /** Hears the key only if no other shortcut takes it. */
  readonly fallback?: boolean;
}

interface Group {
  readonly title: string;
  readonly shortcuts: { readonly current: readonly Shortcut[] };
}

const TYPING = 'input:not([type=range], [type=checkbox], [type=radio]), textarea, select, [contenteditable=true]';
const MODAL = '[role=dialog], [role=menu]';
const ACTIVATED = 'button, a, summary, input';
const APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
const KEY_NAMES: Record<string, string> = {
  mod: APPLE ? '⌘' : 'Ctrl',
  escape: 'Esc',
  arrowleft: '←',
  arrowright: '→',
  arrowup: '↑',
  arrowdown: '↓',
  plus: '+',
};

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
  ArrowRight: [1, 0],
};

export const ARROW_KEYS = Object.keys(ARROWS).join(' ').toLowerCase();
export const SHIFT_ARROW_KEYS = ARROW_KEYS.replaceAll('arrow', 'shift+arrow');

/** A step of this length the way that an arrow key points, with y up. */
export const arrowStep = ({ key }: KeyboardEvent, length: number): Point => [
  ARROWS[key][0] * length,
  ARROWS[key][1] * length,
];

export const useShortcutGroups = create<readonly Group[]>(() => []);

/** Active, and listed in the help sheet, while the component is mounted. The newest group hears a key first. */
export function useShortcuts(title: string, list: readonly Shortcut[]): void {
  const shortcuts = useRef(list);
  shortcuts.current = list;
  useEffect(() => {
    const group = { title, shortcuts };
    useShortcutGroups.setState((groups) => [...groups, group], true);
    return () => useShortcutGroups.setState((groups) => groups.filter((other) => other !== group), true);
  }, [title]);
}

/** The caps of one chord, as the keyboard shows them. */
export const keyCaps = (chord: string): string[] =>
  chord.split('+').map((key) => KEY_NAMES[key] ?? key[0].toUpperCase() + key.slice(1));

export const isTyping = ({ target }: Event): boolean => target instanceof Element && target.closest(TYPING) !== null;

function matches(chord: string, event: KeyboardEvent): boolean {
  const parts = chord.split('+');
  const pressed = { ' ': 'space', '+': 'plus' }[event.key] ?? event.key.toLowerCase();
  // Whether a digit or a sign needs Shift, Option or AltGr (which counts as Ctrl and Alt) depends on the keyboard.
  const modifiersCount = /^[a-z]/.test(pressed) && pressed !== 'plus';
  return (
    pressed === parts.at(-1) &&
    parts.includes('mod') === ((event.ctrlKey && !event.altKey) || event.metaKey) &&
    (!modifiersCount || (parts.includes('shift') === event.shiftKey && parts.includes('alt') === event.altKey))
  );
}

addEventListener('keydown', (event) => {
  const within = (selector: string) => event.target instanceof Element && event.target.closest(selector) !== null;
  const activates = (event.key === ' ' || event.key === 'Enter') && !event.ctrlKey && !event.metaKey;
  if (!event.key || event.defaultPrevented || within(MODAL) || (activates && within(ACTIVATED))) return;
  const inOrder = useShortcutGroups
    .getState()
    .toReversed()
    .flatMap(({ shortcuts }) => shortcuts.current)
    .sort((a, b) => Number(a.fallback ?? false) - Number(b.fallback ?? false));
  for (const { keys, run, whileTyping } of inOrder) {
    if (!run || (isTyping(event) && !whileTyping) || !keys.split(' ').some((chord) => matches(chord, event))) continue;
    if (run(event) === false) continue;
    event.preventDefault();
    return;
  }
});
