const SUBJECTS_NAMED = 5;
const LONGEST_QUOTE = 40;

/** Gathers warnings of one kind into one sentence that names the first few things it is about. */
export class Notes {
  private readonly subjects = new Map<string, Set<string>>();

  add(heading: string, subject: string): void {
    const subjects = this.subjects.get(heading) ?? new Set();
    this.subjects.set(heading, subjects.add(subject));
  }

  sentences(): string[] {
    return [...this.subjects].map(([heading, subjects]) => {
      const rest = subjects.size - SUBJECTS_NAMED;
      return `${heading}: ${[...subjects].slice(0, SUBJECTS_NAMED).join('; ')}${rest > 0 ? `; and ${rest} more` : ''}.`;
    });
  }
}

/** On one line, and free of the control characters that a terminal would obey. */
export const plainText = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

/** Text from the file, fit for a message. */
export function excerpt(text: string): string {
  return `"${plainText(text.slice(0, LONGEST_QUOTE))}${text.length > LONGEST_QUOTE ? '…' : ''}"`;
}

export function describeSize(width: number, height: number): string {
  const [factor, unit] = Math.max(width, height) >= 2000 ? [1000, 'm'] : [1, 'mm'];
  const [across, up] = [width, height].map((length) => Number((length / factor).toPrecision(4)));
  return `${across} x ${up} ${unit}`;
}
