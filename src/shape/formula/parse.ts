import { InputError } from '../../errors.ts';
import { type CONSTANTS, FUNCTIONS, type Token, tokenize, type VARIABLES } from './tokens.ts';

const MAX_FORMULA_LENGTH = 10_000;
const MAX_NESTING = 100;
const MAX_OPERATIONS_IN_A_ROW = 500;

export type Name = (typeof VARIABLES)[number] | (typeof CONSTANTS)[number];
export type FunctionName = keyof typeof FUNCTIONS;
type Operator = '+' | '-' | '*' | '/' | '^';
export type Relation = '<' | '<=' | '>' | '>=';

/** Brackets leave no node: the tree's shape holds them. */
export type Expression =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: Name }
  | { readonly kind: 'negate'; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly operands: readonly Expression[] };

/** In `compare`, `relations[i]` stands between `operands[i]` and `operands[i + 1]`. */
export type Condition =
  | { readonly kind: 'compare'; readonly operands: readonly Expression[]; readonly relations: readonly Relation[] }
  | { readonly kind: 'not'; readonly operand: Condition }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };

interface Span {
  readonly start: number;
  readonly end: number;
}

/** `start` and `end` are offsets into the formula; the message counts columns from 1. */
export class FormulaError extends InputError {
  readonly start: number;
  readonly end: number;

  constructor(problem: string, { start, end }: Span, advice = '') {
    super(`${problem} at column ${start + 1}${advice && `: ${advice}`}.`);
    this.start = start;
    this.end = end;
  }
}

/** A bracket may hold a value or a condition, so the parser learns which it has only afterwards. */
type Node = Expression | Condition;

const isCondition = (node: Node): node is Condition => ['compare', 'not', 'and', 'or'].includes(node.kind);

class Parser {
  private readonly tokens: readonly Token[];
  private readonly heights = new Map<Node, number>();
  private position = 0;
  private nesting = 0;
  private betweenBars = false;

  constructor(private readonly text: string) {
    this.tokens = tokenize(text);
  }

  formula(): Condition {
    const start = this.position;
    const node = this.either();
    if (this.next?.text === ')') throw new FormulaError('A bracket closes that was never opened', this.next);
    if (this.next) this.fail('an operator');
    return this.asCondition(node, start);
  }

  private get next(): Token | undefined {
    return this.tokens[this.position];
  }

  private take<Text extends string>(...texts: Text[]): Text | undefined {
    const found = texts.find((text) => text === this.next?.text);
    if (found) this.position++;
    return found;
  }

  private spanFrom(first: number): Span {
    return { start: this.tokens[first].start, end: this.tokens[Math.max(first, this.position - 1)].end };
  }

  private fail(expected: string): never {
    const token = this.next;
    if (!token) {
      const end = this.text.trimEnd().length;
      throw new FormulaError(`The formula needs ${expected}`, { start: end, end });
    }
    const typed = `"${this.text.slice(token.start, Math.min(token.end, token.start + 40))}"`;
    if (token.kind !== 'invalid') throw new FormulaError(`The formula needs ${expected}, not ${typed},`, token);
    if (/[=≠]/.test(token.text)) throw new FormulaError(`${typed} encloses no area`, token, 'use <= or >=');
    if (/^\w/.test(token.text)) throw new FormulaError(`Unknown name ${typed}`, token, 'use x, y, r or theta');
    throw new FormulaError(`Unexpected ${typed}`, token);
  }

  private asCondition(node: Node, first: number): Condition {
    if (isCondition(node)) return node;
    if (this.next?.kind === 'invalid') this.fail('a comparison');
    throw new FormulaError('A comparison is missing', this.spanFrom(first), 'write one such as x^2 + y^2 <= 1');
  }

  private asValue(node: Node, first: number): Expression {
    if (!isCondition(node)) return node;
    throw new FormulaError('A comparison stands where a number is needed', this.spanFrom(first));
  }

  private condition(read: () => Node): Condition {
    const first = this.position;
    return this.asCondition(read(), first);
  }

  private value(read: () => Node): Expression {
    const first = this.position;
    return this.asValue(read(), first);
  }

  private nested<Result>(read: () => Result): Result {
    if (++this.nesting > MAX_NESTING) {
      throw new FormulaError(
        `The formula nests deeper than the limit of ${MAX_NESTING}`,
        this.tokens[this.position - 1],
      );
    }
    const result = read();
    this.nesting--;
    return result;
  }

  /** Bounds the tree's height, so that nothing that walks it can run out of stack. */
  private above(node: Expression, operands: readonly Expression[]): Expression {
    const height =
      Math.max(...operands.map((operand) => this.heights.get(operand) ?? 0)) + Math.max(1, operands.length - 1);
    if (height > MAX_OPERATIONS_IN_A_ROW) {
      const problem = `The formula passes the limit of ${MAX_OPERATIONS_IN_A_ROW} operations in a row`;
      throw new FormulaError(problem, this.tokens[this.position - 1]);
    }
    this.heights.set(node, height);
    return node;
  }

  private binary(operator: Operator, left: Expression, right: Expression): Expression {
    return this.above({ kind: 'binary', operator, left, right }, [left, right]);
  }

  private joined(kind: 'and' | 'or', read: () => Node): Node {
    const first = this.position;
    const node = read();
    if (this.next?.text !== kind) return node;
    const operands = [this.asCondition(node, first)];
    while (this.take(kind)) operands.push(this.condition(read));
    return { kind, operands };
  }

  private either(): Node {
    return this.joined('or', () => this.joined('and', () => this.negation()));
  }

  private negation(): Node {
    if (!this.take('not')) return this.comparison();
    return { kind: 'not', operand: this.nested(() => this.condition(() => this.negation())) };
  }

  private comparison(): Node {
    const first = this.position;
    const node = this.sum();
    if (this.next?.kind !== 'comparison') return node;
    const operands = [this.asValue(node, first)];
    const relations: Relation[] = [];
    const takeRelation = () => this.take('<=', '>=', '<', '>');
    for (let relation = takeRelation(); relation; relation = takeRelation()) {
      relations.push(relation);
      operands.push(this.value(() => this.sum()));
    }
    return { kind: 'compare', operands, relations };
  }

  private chain(takeOperator: () => Operator | undefined, read: () => Node): Node {
    const first = this.position;
    let node = read();
    for (let operator = takeOperator(); operator; operator = takeOperator()) {
      node = this.binary(operator, this.asValue(node, first), this.value(read));
    }
    return node;
  }

  private sum(): Node {
    return this.chain(
      () => this.take('+', '-'),
      () => this.product(),
    );
  }

  private product(): Node {
    return this.chain(
      () => this.take('*', '/') ?? (this.startsFactor() ? '*' : undefined),
      () => this.signed(),
    );
  }

  /** As in `2x`. A number does not count: `x2` is far more likely a slip than a product. */
  private startsFactor(): boolean {
    const { kind = 'invalid', text = '' } = this.next ?? {};
    return ['variable', 'constant', 'function'].includes(kind) || text === '(' || (text === '|' && !this.betweenBars);
  }

  private signed(): Node {
    const sign = this.take('-', '+');
    if (!sign) return this.power();
    const operand = this.nested(() => this.value(() => this.signed()));
    return sign === '-' ? this.above({ kind: 'negate', operand }, [operand]) : operand;
  }

  private power(): Node {
    const first = this.position;
    const base = this.primary();
    if (this.next?.kind === 'superscript') return this.binary('^', this.asValue(base, first), this.number(this.next));
    if (!this.take('^')) return base;
    const exponent = () => this.value(() => this.signed());
    return this.binary('^', this.asValue(base, first), this.nested(exponent));
  }

  private number(token: Token): Expression {
    this.position++;
    const value = Number(token.text);
    if (!Number.isFinite(value)) throw new FormulaError('A number is too large', token);
    return { kind: 'number', value };
  }

  private enclosed<Result>(closer: ')' | '|', read: () => Result): Result {
    const opener = this.tokens[this.position - 1];
    const wasBetweenBars = this.betweenBars;
    this.betweenBars = closer === '|';
    const result = this.nested(read);
    this.betweenBars = wasBetweenBars;
    if (this.take(closer)) return result;
    if (this.next) this.fail(`"${closer}"`);
    throw new FormulaError('A bracket is never closed', opener);
  }

  private call(token: Token): Expression {
    const first = this.position++;
    const name = token.text as FunctionName;
    if (!this.take('(')) this.fail(`"(" after ${name}`);
    const operands = this.enclosed(')', () => {
      const list = [this.value(() => this.either())];
      while (this.take(',')) list.push(this.value(() => this.either()));
      return list;
    });
    const [fewest, most] = FUNCTIONS[name];
    if (operands.length < fewest || operands.length > most) {
      const wanted = most === 1 ? '1 argument' : `${fewest}${most > fewest ? ` to ${most}` : ''} arguments`;
      throw new FormulaError(`${name} takes ${wanted}, not ${operands.length},`, this.spanFrom(first));
    }
    return this.above({ kind: 'call', name, operands }, operands);
  }

  private primary(): Node {
    const token = this.next;
    if (token?.kind === 'number') return this.number(token);
    if (token?.kind === 'function') return this.call(token);
    if (token?.kind === 'variable' || token?.kind === 'constant') {
      this.position++;
      return { kind: 'name', name: token.text as Name };
    }
    if (this.take('(')) return this.enclosed(')', () => this.either());
    if (!this.take('|')) this.fail('a number, a name or a bracket');
    const operands = [this.enclosed('|', () => this.value(() => this.sum()))];
    return this.above({ kind: 'call', name: 'abs', operands }, operands);
  }
}

export function parseFormula(text: string): Condition {
  if (text.length > MAX_FORMULA_LENGTH) {
    const problem = `The formula passes the limit of ${MAX_FORMULA_LENGTH.toLocaleString('en')} characters`;
    throw new FormulaError(problem, { start: MAX_FORMULA_LENGTH, end: text.length });
  }
  return new Parser(text).formula();
}
