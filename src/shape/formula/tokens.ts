export const VARIABLES = ['x', 'y', 'r', 'theta'] as const;
export const CONSTANTS = ['pi', 'e'] as const;
/** The fewest and the most arguments of each function. */
export const FUNCTIONS = {
  sqrt: [1, 1],
  abs: [1, 1],
  min: [2, 100],
  max: [2, 100],
  sin: [1, 1],
  cos: [1, 1],
  tan: [1, 1],
  atan2: [2, 2],
  exp: [1, 1],
  log: [1, 1],
} as const;

type TokenKind =
  | 'number'
  | 'variable'
  | 'constant'
  | 'function'
  | 'operator'
  | 'superscript'
  | 'comparison'
  | 'logic'
  | 'bracket'
  | 'comma'
  | 'invalid';

export interface Token {
  readonly kind: TokenKind;
  /** The plain spelling: `<=` for `≤`, `and` for `&&`, `2` for `²`. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const PLAIN: readonly (readonly [TokenKind, readonly string[]])[] = [
  ['variable', VARIABLES],
  ['constant', CONSTANTS],
  ['function', Object.keys(FUNCTIONS)],
  ['operator', ['+', '-', '*', '/', '^']],
  ['comparison', ['<=', '>=', '<', '>']],
  ['logic', ['and', 'or', 'not']],
  ['bracket', ['(', ')', '|']],
  ['comma', [',']],
  ['invalid', ['=', '==', '!=', '≠']],
];

const OTHER_SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  theta: ['θ', 'ϑ'],
  pi: ['π'],
  sqrt: ['√'],
  log: ['ln'],
  '-': ['−', '–'],
  '*': ['×', '·', '⋅', '∗'],
  '/': ['÷', '∕'],
  '^': ['**'],
  '<=': ['≤', '⩽', '≦', '=<'],
  '>=': ['≥', '⩾', '≧', '=>'],
  and: ['&&', '&', '∧'],
  or: ['||', '∨'],
  not: ['!', '¬'],
  '(': ['[', '{'],
  ')': [']', '}'],
};

/** Longest first, so that `exp` is not read as `e`, `x` and `p`. */
const SPELLINGS = PLAIN.flatMap(([kind, texts]) =>
  texts.flatMap((text) => [text, ...(OTHER_SPELLINGS[text] ?? [])].map((spelling) => ({ kind, text, spelling }))),
).sort((a, b) => b.spelling.length - a.spelling.length);

const SUPERSCRIPT_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const SPACE = /[\s\u200b]*/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy;
const NUMBER_WITH_COMMA = /\d+,\d+(?:e[-+]?\d+)?/iy;
const SUPERSCRIPT = /⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/y;
const TAKES_SEVERAL = /^(min|max|atan2)$/;
const WORD = /[a-z_]+/iy;

function matchAt(pattern: RegExp, text: string, start: number): string {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0] ?? '';
}

function knownAt(text: string, start: number): Token | undefined {
  const ahead = text.slice(start, start + SPELLINGS[0].spelling.length).toLowerCase();
  const known = SPELLINGS.find(({ spelling }) => ahead.startsWith(spelling));
  return known && { kind: known.kind, text: known.text, start, end: start + known.spelling.length };
}

/** A run of letters is a row of known names, as in `xy`, or else one unknown name. */
function readWord(text: string, start: number, word: string): Token[] {
  const tokens: Token[] = [];
  for (let at = start; at < start + word.length; at = tokens[tokens.length - 1].end) {
    const token = knownAt(text, at);
    if (!token) return [{ kind: 'invalid', text: word, start, end: start + word.length }];
    tokens.push(token);
  }
  return tokens;
}

function readTokens(text: string, start: number, commaSeparates: boolean): Token[] {
  const number = (commaSeparates ? '' : matchAt(NUMBER_WITH_COMMA, text, start)) || matchAt(NUMBER, text, start);
  if (number) return [{ kind: 'number', text: number.replace(',', '.'), start, end: start + number.length }];
  const raised = matchAt(SUPERSCRIPT, text, start);
  if (raised) {
    const digits = [...raised].map((digit) => (digit === '⁻' ? '-' : SUPERSCRIPT_DIGITS.indexOf(digit)));
    return [{ kind: 'superscript', text: digits.join(''), start, end: start + raised.length }];
  }
  const word = matchAt(WORD, text, start);
  if (word) return readWord(text, start, word);
  const [character] = text.slice(start, start + 2);
  return [knownAt(text, start) ?? { kind: 'invalid', text: character, start, end: start + character.length }];
}

/** Never throws: what it cannot read becomes an `invalid` token. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  // For each open bracket, whether commas separate arguments in it. Elsewhere "0,5" is a number.
  const separating: boolean[] = [];
  for (let at = matchAt(SPACE, text, 0).length; at < text.length; at += matchAt(SPACE, text, at).length) {
    for (const token of readTokens(text, at, separating.at(-1) ?? false)) {
      if (token.text === '(') separating.push(separating.at(-1) || TAKES_SEVERAL.test(tokens.at(-1)?.text ?? ''));
      if (token.text === ')') separating.pop();
      tokens.push(token);
      at = token.end;
    }
  }
  return tokens;
}
