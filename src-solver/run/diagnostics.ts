import { exactSolution, type ExactSolution } from '../exact/exact.ts';
import { compile } from '../formula/compile.ts';
import { namesIn, type Expr } from '../formula/expr.ts';
import { interpret } from '../formula/interpret.ts';
import { nonlocalsIn } from '../formula/nonlocal.ts';
import type { Grid } from '../grid/grid.ts';
import { resampler, type Sampler } from '../grid/interpolate.ts';
import { coordinates, perObject } from '../grid/nodes.ts';
import { integrate } from '../grid/quadrature.ts';
import type { Model, Probe } from '../problem/model.ts';
import { fieldErrors, withModuli } from './complex.ts';
import { arraysOf, nodal, nonlocalValues, type Arrays, type NodalFormula } from './nodal.ts';
import type { Frame } from './result.ts';
import type { Snapshot } from './run.ts';

/** A gauge evaluates each expression a thousand times in a pass. */
const atPoint = perObject((expr: Expr) => {
  const inputs = [...namesIn(expr)];
  return { inputs, evaluate: interpret(expr, inputs) };
});

/** A gauge reads the same point of a grid again and again. */
const samplersOf = perObject<Grid, Map<string, Sampler>>(() => new Map());

function samplerAt(grid: Grid, { x, y = 0 }: Probe): Sampler {
  const samplers = samplersOf(grid);
  const key = `${x},${y}`;
  const sampler = samplers.get(key) ?? resampler(grid, [x], [y]);
  samplers.set(key, sampler);
  return sampler;
}

/** What is derived from a method's states: expressions, invariants, errors and probes. */
export class Diagnostics {
  private readonly exact: ExactSolution | undefined;
  private readonly expressions: [string, NodalFormula][];
  private readonly integrands: [string, NodalFormula][];
  /** The nonlocal terms of the expressions. */
  private readonly nonlocals: Map<string, NodalFormula>;
  /** The equation's invariants that the user has given another meaning, which a scheme does not know of. */
  private readonly redefined: string[];
  /** Room for the values of one integrand after another. */
  private integrand = new Float64Array(0);

  constructor(private readonly model: Model) {
    this.exact = exactSolution(model, compile);
    const standard = model.equation.invariants?.(model) ?? [];
    this.redefined = standard
      .map(({ name }) => name)
      .filter((name) => model.problem.invariants?.[name] !== undefined);
    this.expressions = Object.entries(model.expressions).map(([name, expr]) => [
      name,
      nodal(expr, `expressions.${name}`),
    ]);
    const terms = [...nonlocalsIn(...Object.values(model.expressions))];
    this.nonlocals = new Map(terms.map(([name, term]) => [name, nonlocalValues(term, 'expressions')]));
    this.integrands = model.invariants.map(({ name, integrand }) => [
      name,
      nodal(integrand, `invariants.${name}`),
    ]);
  }

  frame(snapshot: Snapshot, withErrors: boolean): Frame {
    const { t, grid } = snapshot;
    const { x, y } = coordinates(grid);
    const arrays = arraysOf(this.model.fields, snapshot);
    const values = Object.fromEntries([
      ...this.model.fields.map((field, k) => [field, snapshot.values[k]]),
      ...this.expressions.map(([name, evaluate]) => [
        name,
        snapshot.expressions?.[name] ?? evaluate(snapshot, arrays),
      ]),
    ]);
    const schemes = Object.entries(snapshot.invariants ?? {}).filter(
      ([name]) => !this.redefined.includes(name),
    );
    if (this.integrand.length !== x.length) this.integrand = new Float64Array(x.length);
    const invariants = Object.fromEntries(
      this.integrands.map(([name, evaluate]) => [
        name,
        schemes.find(([own]) => own === name)?.[1] ??
          integrate(grid, evaluate(snapshot, arrays, this.integrand)),
      ]),
    );
    const exact = withErrors ? this.exact?.at(x, y, t) : undefined;
    if (!exact) return { t, grid, values, invariants };
    const norms = fieldErrors(this.model, grid, values, exact);
    const errors = norms.every(([, { max }]) => Number.isFinite(max)) ? Object.fromEntries(norms) : undefined;
    return { t, grid, values, invariants, ...(errors && { exact: withModuli(this.model, exact), errors }) };
  }

  /** Expressions are evaluated from the interpolated fields, as they need not be smooth themselves. */
  probe(point: Probe, snapshot: Snapshot): Record<string, number> {
    const { fields, expressions } = this.model;
    const sample = samplerAt(snapshot.grid, point);
    const reading: Record<string, number> = { ...point };
    for (let k = 0; k < fields.length; k++) reading[fields[k]] = sample(snapshot.values[k])[0];
    const place = { ...reading };
    let arrays: Arrays | undefined;
    for (const name in expressions) {
      const read = (input: string): number => {
        if (Object.hasOwn(place, input)) return place[input];
        arrays ??= arraysOf(fields, snapshot);
        const values = this.nonlocals.get(input)?.(snapshot, arrays);
        return (place[input] = sample(values ?? arrays(input, `expressions.${name}`))[0]);
      };
      const { inputs, evaluate } = atPoint(expressions[name]);
      reading[name] = evaluate(...inputs.map(read));
    }
    return reading;
  }
}
