// The integrand of  ∫ S v + F·∇v  for each equation, compiled with its derivatives by the fields.
import { compileLoop, type Loop } from '../../formula/compile.ts';
import { constantOf, dependsOn, isZero, type Expr } from '../../formula/expr.ts';
import { NORMAL } from '../../system/normal-derivatives.ts';
import { pointCost } from '../../system/pointwise.ts';
import { jacobianOf, termsIn, type Term } from '../../system/system.ts';
import type { WeakRow } from '../../system/weak-form.ts';

/** The inputs of every formula, after those of its channels. */
export const PLACE = ['x', 'y', ...NORMAL];

/**
 * A field, or one of its rates, that a form reads, or an equation that it adds to. Each has three arrays: for the
 * values, and for the derivatives by x and y.
 */
export interface Channel {
  field: number;
  /** 0 for the field itself, and k + 1 for its k-th rate. */
  vector: number;
  hasValues: boolean;
  hasSlopes: boolean;
}

/** The derivative of one output by one input. `test` and `trial` are 0 for a value, 1 for x and 2 for y. */
export interface FormEntry {
  test: number;
  trial: number;
  /** Its value if that is a number, and else its place among the outputs of the loop. */
  constant?: number;
  output: number;
}

/** The entries by which one equation depends on one field or rate. */
export interface Coupling {
  row: number;
  field: number;
  vector: number;
  entries: FormEntry[];
}

export interface Derivatives {
  couplings: Coupling[];
  /** The entries that are not numbers. */
  exprs: Expr[];
  loop: Loop;
  readsFields: boolean;
}

/** Whether a derivative stays the same at all times and states, or not, or all of them. */
export type Share = 'fixed' | 'varying' | 'all';

const vectorOf = ({ t, operator }: Term): number => (t ? 1 + operator : 0);
const blockOf = ({ x, y }: Term): number => x + 2 * y;

export function couplingKey({ row, field, vector }: Omit<Coupling, 'entries'>): string {
  return [row, field, vector].join();
}

export class Form {
  readonly inputs: Channel[] = [];
  readonly outputs: Channel[] = [];
  /** Which of the outputs' arrays the loop writes. */
  readonly written: number[] = [];
  readonly loop: Loop;
  readonly readsPlace: boolean;
  /** The work of the loop at one point. */
  readonly cost: number;
  private readonly names: string[] = [];
  private readonly exprs: Expr[] = [];
  private readonly shares = new Map<Share, Derivatives>();

  constructor(
    rows: WeakRow[],
    private readonly fields: string[],
  ) {
    rows.forEach(({ source, flux }, field) => {
      const [hasValues, hasSlopes] = [!isZero(source), !flux.every(isZero)];
      if (!hasValues && !hasSlopes) return;
      [source, ...flux].forEach((expr, block) => {
        if (!(block ? hasSlopes : hasValues)) return;
        this.exprs.push(expr);
        this.written.push(3 * this.outputs.length + block);
      });
      this.outputs.push({ field, vector: 0, hasValues, hasSlopes });
    });
    for (const term of termsIn(this.exprs, fields)) {
      const [field, vector] = [term.field, vectorOf(term)];
      let k = this.inputs.findIndex((channel) => channel.field === field && channel.vector === vector);
      if (k < 0) {
        k = this.inputs.push({ field, vector, hasValues: false, hasSlopes: false }) - 1;
        this.names.push('', '', '');
      }
      this.inputs[k][blockOf(term) ? 'hasSlopes' : 'hasValues'] = true;
      this.names[3 * k + blockOf(term)] = term.name;
    }
    this.loop = this.compile(this.exprs);
    this.readsPlace = this.exprs.some((expr) => dependsOn(expr, ...PLACE));
    this.cost = pointCost(this.exprs);
  }

  derivatives(share: Share): Derivatives {
    const known = this.shares.get(share);
    if (known) return known;
    const { fields } = this;
    const exprs: Expr[] = [];
    const couplings = new Map<string, Coupling>();
    for (const { row: k, term, expr } of jacobianOf(this.exprs, fields)) {
      const varies = dependsOn(expr, 't') || termsIn([expr], fields).length > 0;
      if (share === (varies ? 'fixed' : 'varying')) continue;
      const row = this.outputs[Math.floor(this.written[k] / 3)].field;
      const [field, vector] = [term.field, vectorOf(term)];
      const key = couplingKey({ row, field, vector });
      const coupling = couplings.get(key) ?? { row, field, vector, entries: [] };
      couplings.set(key, coupling);
      const constant = constantOf(expr);
      const output = constant === undefined ? exprs.push(expr) - 1 : -1;
      coupling.entries.push({ test: this.written[k] % 3, trial: blockOf(term), constant, output });
    }
    const readsFields = termsIn(exprs, fields).length > 0;
    const derivatives = { couplings: [...couplings.values()], exprs, loop: this.compile(exprs), readsFields };
    this.shares.set(share, derivatives);
    return derivatives;
  }

  private compile(exprs: Expr[]): Loop {
    return compileLoop(exprs, [...this.names, ...PLACE], ['t']);
  }
}
