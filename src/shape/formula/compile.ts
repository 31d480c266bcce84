import { Comparisons } from './comparisons.ts';
import { type Formula, join, type Logic, NEGATIVE, opposite, POSITIVE, ZERO } from './logic.ts';
import * as operations from './operations.ts';
import type { Condition, Expression, FunctionName, Name, Relation } from './parse.ts';
import { constantOf, type Term, Terms } from './terms.ts';

const SIGNS_OF: Record<Relation, number> = {
  '<': NEGATIVE,
  '<=': NEGATIVE | ZERO,
  '>': POSITIVE,
  '>=': POSITIVE | ZERO,
};
const ARITHMETIC = { '+': operations.ADD, '-': operations.SUBTRACT, '*': operations.MULTIPLY };
const PLAIN_FUNCTIONS = {
  abs: operations.ABSOLUTE,
  sin: operations.SINE,
  cos: operations.COSINE,
  exp: operations.EXPONENTIAL,
  log: operations.LOGARITHM,
};

class Compiler {
  private readonly terms = new Terms();
  readonly comparisons = new Comparisons(this.terms);
  /** Conditions for the expression in hand to be defined. */
  private domain: Logic[] = [];

  condition(node: Condition): Logic {
    if (node.kind === 'not') return opposite(this.condition(node.operand));
    if (node.kind !== 'compare') {
      const operands = node.operands.map((operand) => this.condition(operand));
      return join(node.kind === 'and' ? 'all' : 'any', operands);
    }
    this.domain = [];
    const sides = node.operands.map((operand) => this.expression(operand));
    const tests = node.relations.map((relation, i) =>
      this.comparisons.hasSign(this.terms.apply(operations.SUBTRACT, sides[i], sides[i + 1]), SIGNS_OF[relation]),
    );
    return join('all', [...this.domain, ...tests]);
  }

  private expression(node: Expression): Term {
    const { terms } = this;
    if (node.kind === 'number') return terms.constant(node.value);
    if (node.kind === 'name') return this.named(node.name);
    if (node.kind === 'negate') return terms.linear(this.expression(node.operand), -1);
    if (node.kind === 'call') {
      const operands = node.operands.map((operand) => this.expression(operand));
      return this.call(node.name, operands);
    }
    const [left, right] = [this.expression(node.left), this.expression(node.right)];
    if (node.operator === '^') return this.power(left, right);
    if (node.operator === '/') return this.divide(left, right);
    return terms.apply(ARITHMETIC[node.operator], left, right);
  }

  private named(name: Name): Term {
    const { terms } = this;
    if (name === 'pi' || name === 'e') return terms.constant(name === 'pi' ? Math.PI : Math.E);
    const [x, y] = [terms.affine(1, 0, 0), terms.affine(0, 1, 0)];
    if (name === 'theta') return terms.apply(operations.angle(0), y, x);
    if (name === 'r') return terms.power(terms.apply(operations.ADD, terms.power(x, 2), terms.power(y, 2)), 0.5);
    return name === 'x' ? x : y;
  }

  private call(name: FunctionName, operands: Term[]): Term {
    const { terms } = this;
    const [first] = operands;
    const largest = (sign: number) =>
      operands.map((term) => terms.linear(term, sign)).reduce((a, b) => terms.apply(operations.MAXIMUM, a, b));
    if (name === 'max') return largest(1);
    if (name === 'min') return terms.linear(largest(-1), -1);
    if (name === 'sqrt') return this.power(first, terms.constant(0.5));
    if (name === 'tan') return this.divide(this.call('sin', operands), this.call('cos', operands));
    if (name === 'atan2') return terms.apply(operations.angle(0), ...operands);
    if (name === 'log') this.domain.push(this.comparisons.hasSign(first, POSITIVE));
    return terms.apply(PLAIN_FUNCTIONS[name], first);
  }

  private divide(left: Term, right: Term): Term {
    const [dividend, divisor] = [constantOf(left), constantOf(right)];
    if (dividend !== undefined && divisor !== undefined) return this.terms.constant(dividend / divisor);
    return this.terms.apply(operations.MULTIPLY, left, this.fixedPower(right, -1));
  }

  private power(base: Term, exponent: Term): Term {
    const [fixedBase, fixed] = [constantOf(base), constantOf(exponent)];
    if (fixed === undefined) {
      return this.call('exp', [this.terms.apply(operations.MULTIPLY, exponent, this.call('log', [base]))]);
    }
    if (Number.isNaN(fixed) || Number.isNaN(fixedBase)) return this.terms.constant(Number.NaN);
    if (fixedBase !== undefined) return this.terms.constant(fixedBase ** fixed);
    return this.fixedPower(base, fixed);
  }

  private fixedPower(base: Term, exponent: number): Term {
    if (!Number.isInteger(exponent)) this.domain.push(this.comparisons.hasSign(base, ZERO | POSITIVE));
    if (exponent < 0) this.domain.push(opposite(this.comparisons.vanishes(base)));
    return this.terms.power(base, exponent);
  }
}

export function compileFormula(condition: Condition): Formula {
  const compiler = new Compiler();
  return { logic: compiler.condition(condition), atoms: compiler.comparisons.atoms };
}
