/** `sessionStorage` belongs to one tab. Even naming either throws where storage is switched off. */
type Place = 'localStorage' | 'sessionStorage';

export function recall(key: string, place: Place = 'localStorage'): string | undefined {
  try {
    return globalThis[place].getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, text: string, place: Place = 'localStorage'): void {
  try {
    globalThis[place].setItem(key, text);
  } catch {
    // The choice then lasts for this visit.
  }
}
