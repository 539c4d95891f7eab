import { callNative, name, num, power, rebuild } from '../formula/build.ts';
import { fromParts, I, inParts, isComplex, overParts } from '../formula/complex.ts';
import { derivativeName, readDerivative, type Variable } from '../formula/derivatives.ts';
import { totalDerivative } from '../formula/differentiate.ts';
import { childrenOf, constantOf, namesIn, visit, type Expr, type Native } from '../formula/expr.ts';
import { CONSTANTS, FUNCTIONS, PART_FUNCTIONS } from '../formula/functions.ts';
import type { NoiseAxis } from '../formula/noise.ts';
import { nonlocalsIn, withArguments } from '../formula/nonlocal.ts';
import { roleOf, type Notation } from '../formula/notation.ts';
import { depthOf, parse, parseEquation, parseSides, type Placed } from '../formula/parse.ts';
import { print } from '../formula/print.ts';
import { FormulaError } from '../formula/tokens.ts';
import { InputError } from '../numerics/errors.ts';
import { CaputoReader, requireNoCaputo } from './caputo.ts';
import { partNames } from './complex-names.ts';
import { LIMITS } from './limits.ts';
import { readNoise } from './noise.ts';
import { evaluateNonlocals, isNonlocal, readNonlocal } from './nonlocal.ts';
import type { Formula } from './problem.ts';
import { brief, listOf } from './spelling.ts';
import { unknownFunction, unknownName } from './unknown.ts';

export interface Vocabulary {
  /** x, y, t and theta, as far as the problem has them. */
  variables: string[];
  /** The real fields, among which are the two parts of each `complex` one. */
  fields: string[];
  complex: string[];
  /** Names that stand for themselves beside the fields' derivatives: `u_n`, the `k` of a symbol. */
  operators: string[];
  parameters: Map<string, Formula>;
  data: Map<string, { native: Native; arity: number }>;
  notation: Notation;
  /** The intervals in space, as written. */
  extent: Partial<Record<'x' | 'y', [Formula, Formula]>>;
  /** The box that holds the domain, and where it is periodic. */
  axes(scope: Scope): NoiseAxis[];
  /** The first and the last time. */
  span?: [Formula, Formula];
}

/** What a formula may depend on. `fields` stands for the fields and all their derivatives, and `complex` for i. */
export type Allowed = readonly string[];

const OTHER_SPELLINGS = new Map([
  ['Pi', 'pi'],
  ['PI', 'pi'],
  ['X', 'x'],
  ['Y', 'y'],
]);

/** Turns a problem's formulas into trees with the parameters and the brackets' derivatives written out. */
export class Scope {
  private readonly resolved = new Map<string, Expr>();
  private readonly resolving: string[] = [];
  private depth = 0;
  private readonly notation: Notation;
  /** What has been read in one way and may be meant in another. */
  readonly doubts = new Set<string>();
  /** For each key, the parameters and tables that its formulas name. */
  readonly uses = new Map<string, Set<string>>();
  /** Each formula that was differentiated once, with the key at which that was asked for. */
  readonly derivatives: { key: string; expr: Expr; by: Variable; isBracket: boolean }[] = [];

  constructor(
    readonly vocabulary: Vocabulary,
    readonly caputo = new CaputoReader(vocabulary.span),
  ) {
    this.notation = { ...vocabulary.notation, warn: (doubt) => this.doubts.add(doubt) };
  }

  formula(input: Formula, key: string, allowed: Allowed): Expr {
    return this.restrict(this.read(input, key), key, allowed);
  }

  number(input: Formula, key: string): number {
    const value = constantOf(this.formula(input, key, [])) ?? NaN;
    if (Number.isFinite(value)) return value;
    throw new InputError(
      key,
      `"${input}" is not a finite number. Look for a division by zero, or a root or logarithm of a negative number.`,
    );
  }

  /** The two sides of an equation. */
  sides(text: string, key: string, allowed: Allowed): Expr[] {
    return at(key, () => parseEquation(text, this.notation)).map((side) => this.writeOut(side, key, allowed));
  }

  /** The sides of a condition or a definition, with the parameters' names and the places that they name. */
  written(text: string, key: string): Placed[] {
    return at(key, () => parseSides(text, this.notation));
  }

  writeOut(written: Expr, key: string, allowed: Allowed): Expr {
    return this.restrict(this.resolve(written, key), key, allowed);
  }

  parameter(parameter: string): Expr {
    const key = `parameters.${parameter}`;
    const known = this.resolved.get(parameter);
    if (known) return known;
    if (this.resolving.includes(parameter)) {
      const circle = [...this.resolving.slice(this.resolving.indexOf(parameter)), parameter];
      throw new InputError(
        key,
        `Parameters refer to each other in a circle: ${circle.join(' → ')}. Give one of them a value.`,
      );
    }
    this.resolving.push(parameter);
    const expr = this.read(this.vocabulary.parameters.get(parameter) ?? NaN, key);
    this.resolving.pop();
    this.resolved.set(parameter, expr);
    return expr;
  }

  restrict(expr: Expr, key: string, allowed: Allowed, advice = ''): Expr {
    if (allowed.includes('complex')) {
      const real = allowed.filter((word) => word !== 'complex');
      return overParts(expr, (part) => this.restrict(part, key, real, advice));
    }
    if (isComplex(expr))
      throw new InputError(key, 'This must be real. Only the fields of typed equations may be complex.');
    const { variables } = this.vocabulary;
    const permitted = allowed.filter((word) => !['x', 'y', 't'].includes(word) || variables.includes(word));
    // Where no field may stand, a nonlocal term is one of known data, and so is a formula itself.
    if (!permitted.includes('fields')) expr = evaluateNonlocals(expr, key, this);
    const nonlocals = nonlocalsIn(expr);
    for (const used of namesIn(...withArguments([expr]))) {
      if (
        nonlocals.has(used) ||
        permitted.includes(used) ||
        (permitted.includes('fields') && readDerivative(used, this.vocabulary.fields))
      )
        continue;
      const words = permitted.map((word) => (word === 'fields' ? 'the fields' : word));
      const rule = words.length ? `may depend only on ${listOf(words)}` : 'must be a constant';
      throw new InputError(key, `This ${rule}, but it depends on ${used}.${advice}`);
    }
    return expr;
  }

  private read(input: Formula, key: string): Expr {
    if (typeof input === 'number') return num(input);
    const [, defined] = /^(?:initial|exact|parameters|expressions)\.(\w+)$/.exec(key) ?? [];
    // In Mathematica a definition is u[x, 0] == ….
    const defines = defined && (/(?<![<>=!~])=(?!=)/.test(input) || input.trim().startsWith(`${defined}[`));
    const written = defines
      ? this.definition(input, defined, key)
      : at(key, () => parse(input, this.notation));
    return this.resolve(written, key);
  }

  /** The right side of `u(x, 0) = …`, whose left side must be what the key defines. */
  private definition(text: string, defined: string, key: string): Expr {
    const sides = this.written(text, key);
    const [{ expr: left, place }] = sides;
    const initial = key.startsWith('initial');
    const names = initial ? [defined, `${defined}0`, `${defined}_0`] : [defined];
    if (!('name' in left && names.includes(left.name))) {
      throw new InputError(
        key,
        `This defines ${print(left)}, not ${defined}. Give the formula for ${defined} alone, or use "==" to compare.`,
      );
    }
    const { expr, place: onRight } = sides[sides.length - 1];
    const { t: time, ...others } = place;
    const [stray] = Object.entries({ ...(initial ? others : place), ...onRight });
    if (stray)
      throw new InputError(
        key,
        `This holds only at ${stray[0]} = ${print(stray[1])}. Give ${defined} everywhere.`,
      );
    if (time) this.checkStart(this.number(print(time), key), key);
    return expr;
  }

  private checkStart(time: number, key: string): void {
    const start = this.number(this.vocabulary.span?.[0] ?? 0, 'domain.t[0]');
    if (Math.abs(time - start) > 1e-9 * Math.abs(start)) {
      throw new InputError(
        key,
        `This holds at t = ${brief(time)}, but the time starts at ${brief(start)}. Change one or the other.`,
      );
    }
  }

  private resolve(written: Expr, key: string): Expr {
    const done = new Map<Expr, Expr>();
    const walk = (node: Expr): Expr => {
      if (++this.depth > 2 * LIMITS.formulaDepth) throw tooLarge(key);
      if (!done.has(node))
        done.set(
          node,
          at(key, () => inParts(this.resolveNode(node, key, walk))),
        );
      this.depth--;
      return done.get(node) as Expr;
    };
    return bounded(walk(written), key);
  }

  private resolveNode(node: Expr, key: string, walk: (node: Expr) => Expr): Expr {
    if (node.kind === 'name') return this.lookUp(node.name, key);
    if (node.kind === 'binary' && node.operator === '^') {
      // Mathematica's E^x. A bare E is more often a constant that the user has yet to give.
      const [base, exponent] = node.args;
      const euler = base.kind === 'name' && base.name === 'E' && !roleOf('E', this.notation);
      if (euler && exponent.kind !== 'number') return power(num(Math.E), walk(exponent));
    }
    const args = childrenOf(node).map(walk);
    if (node.kind === 'derivative') return this.differentiate(args[0], node.by, key, true);
    return node.kind === 'call'
      ? (this.call(node.name, args, key) ?? rebuild(node, args))
      : rebuild(node, args);
  }

  private call(callee: string, args: Expr[], key: string): Expr | undefined {
    const table = this.vocabulary.data.get(callee);
    if (table) this.use(callee, key);
    if (table?.arity === args.length) return callNative(callee, table.native, args);
    if (table)
      throw new InputError(key, `Write ${callee}(${table.arity === 1 ? 'x' : 'x, y'}) to use these data.`);
    if (FUNCTIONS.has(callee) || PART_FUNCTIONS.includes(callee)) return undefined;
    if (callee === 'noise') return readNoise(args, key, this);
    // The remaining operators are linear, so each acts on the two parts of its operand.
    const operand = callee === 'multiplier' ? 1 : 0;
    return overParts(args[operand], (part) => this.operate(callee, args.with(operand, part), key));
  }

  protected operate(callee: string, args: Expr[], key: string): Expr {
    if (isNonlocal(callee)) return readNonlocal(callee, args, key, this);
    if (callee !== 'caputo') throw new InputError(key, unknownFunction(callee, this.notation));
    return this.caputo.read(args, key, this);
  }

  private lookUp(written: string, key: string): Expr {
    const { variables, fields, complex, operators, parameters } = this.vocabulary;
    const whole = readDerivative(written.replace(/_n$/, ''), complex)?.field;
    if (whole && !parameters.has(written)) {
      const { re, im } = partNames(whole);
      const subscript = written.slice(whole.length);
      return fromParts({ re: this.lookUp(re + subscript, key), im: this.lookUp(im + subscript, key) });
    }
    if (variables.includes(written) || operators.includes(written)) return name(written);
    if (parameters.has(written)) return this.parameter(this.use(written, key));
    const derivative = readDerivative(written, [...fields, ...parameters.keys()]);
    if (derivative) {
      const letters = derivativeName('', derivative).slice(1);
      return this.differentiate(
        fields.includes(derivative.field)
          ? name(derivative.field)
          : this.parameter(this.use(derivative.field, key)),
        letters,
        key,
      );
    }
    const constant = CONSTANTS.get(written);
    if (constant !== undefined) return num(constant);
    if (written === 'i') return I;
    const other = OTHER_SPELLINGS.get(written);
    if (other && (CONSTANTS.has(other) || variables.includes(other))) return this.lookUp(other, key);
    throw unknownName(written, key, this.notation);
  }

  private use(used: string, key: string): string {
    this.uses.set(key, (this.uses.get(key) ?? new Set<string>()).add(used));
    return used;
  }

  protected differentiate(expr: Expr, letters: string, key: string, isBracket = false): Expr {
    if (isComplex(expr)) return overParts(expr, (part) => this.differentiate(part, letters, key, isBracket));
    const { variables, fields } = this.vocabulary;
    for (const by of letters) {
      if (!variables.includes(by))
        throw new InputError(key, `This takes a derivative by ${by}, but the domain has no ${by}.`);
      if (by === 't') requireNoCaputo(expr, fields, key);
      this.derivatives.push({ key, expr, by: by as Variable, isBracket });
      expr = bounded(totalDerivative(expr, by as Variable, fields), key);
    }
    return expr;
  }
}

/** Gives a formula's own error the key at which it stands. */
export function at<T>(key: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof FormulaError ? new InputError(key, error.message) : error;
  }
}

function bounded(expr: Expr, key: string): Expr {
  let size = 0;
  visit(expr, () => size++);
  if (size > LIMITS.formulaSize || depthOf(expr) > LIMITS.formulaDepth) throw tooLarge(key);
  return expr;
}

function tooLarge(key: string): InputError {
  const limit = `${LIMITS.formulaSize} operations, or ${LIMITS.formulaDepth} in one chain`;
  return new InputError(
    key,
    `With its parameters and derivatives written out, this formula passes the limit of ${limit}.`,
  );
}
