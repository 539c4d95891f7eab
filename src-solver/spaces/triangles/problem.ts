// What all the meshes of one problem share: its weak form and conditions, compiled, and the formulas that have features.
import {
  add,
  conditional,
  divide,
  multiply,
  name,
  negate,
  num,
  ONE,
  substitute,
  subtract,
  ZERO,
} from '../../formula/build.ts';
import { differentiate } from '../../formula/differentiate.ts';
import { isZero, namesIn, type Expr } from '../../formula/expr.ts';
import { isLinear } from '../../formula/linearity.ts';
import { perObject } from '../../grid/nodes.ts';
import { borderOf, type Border } from '../../region/border.ts';
import { sizeOf } from '../../region/plane.ts';
import type { Analysis } from '../../system/analysis.ts';
import { edgeConditionsOf, type EdgeCondition, type EdgeConditions } from '../../system/edge-conditions.ts';
import { NORMAL } from '../../system/normal-derivatives.ts';
import { withPseudoTime } from '../../system/pseudo-time.ts';
import { aboutOffsets, termsIn, type System } from '../../system/system.ts';
import { gradientsIn, NO_FLUX, weakFormOf, type WeakForm, type WeakRow } from '../../system/weak-form.ts';
import { Form } from './form.ts';
import { smoothPulses } from './spikes.ts';

/** The integrands within the region, and on an edge with some condition. */
export interface Forms {
  system: System;
  /** For a field u whose equation u_t = v is not in the forms, as it holds for each coefficient: the index of v. */
  velocities: Map<number, number>;
  area: Form;
  on(condition: EdgeCondition): Form;
}

export class RegionProblem {
  readonly system: System;
  readonly border: Border;
  /** The longer side of the region's box. */
  readonly size: number;
  readonly rows: WeakForm;
  readonly conditions: EdgeConditions;
  readonly forms: Forms;
  /** The sources, the fluxes and, in time, the initial data. */
  readonly formulas: Expr[];
  /** The sources where each field is 1, which shows where their data have features. */
  readonly data: Expr[];
  readonly pulses: Expr[];
  readonly isLinear: boolean;
  private flux?: Form;

  constructor(readonly analysis: Analysis) {
    const system = (this.system = analysis.system);
    const { model, fields } = system;
    this.border = borderOf(model);
    this.size = sizeOf(this.border.box);
    this.rows = weakFormOf(system);
    this.conditions = edgeConditionsOf(system);
    this.forms = this.formsOf(system, (source) => source);
    const equations = this.rows.flatMap(({ source, flux }) => [source, ...flux]);
    this.formulas = [...equations, ...(model.t ? system.initial : [])];
    const level = termsIn(equations, fields).map((term) => [
      term.name,
      fields.includes(term.name) ? ONE : ZERO,
    ]);
    this.data = this.rows.map(({ source }) => substitute(source, Object.fromEntries(level)));
    this.pulses = smoothPulses(this.formulas);
    const stated = [...this.conditions.stated.values()].flat().map(({ residual }) => residual);
    const known = ['x', 'y', 't', ...NORMAL];
    this.isLinear = [...equations, ...stated].every((expr) =>
      isLinear(
        expr,
        [...namesIn(expr)].filter((used) => !known.includes(used)),
      ),
    );
  }

  /** For a steady problem: its sources and boundary fluxes at the share t of their strength. */
  weakened(): Forms {
    const strength = name('t');
    return this.formsOf(this.system, (source) => conditional(strength, multiply(strength, source), ZERO));
  }

  /** For a steady problem: the relaxation that ends at its solution. */
  relaxing(): Forms {
    const { system } = withPseudoTime(this.analysis);
    const rates = system.residuals.map((residual, row) => {
      const rate = `${system.fields[row]}_t`;
      return divide(multiply(differentiate(residual, rate), name(rate)), this.rows[row].divisor);
    });
    return this.formsOf(system, (source, row) => add(source, row === undefined ? ZERO : rates[row]));
  }

  /** The part of the fluxes that the gradients drive. */
  get diffusion(): Form {
    const { fields } = this.system;
    const driven = (expr: Expr): Expr => {
      const level = gradientsIn([expr], fields).map((term) => [term.name, num(0)]);
      return subtract(expr, substitute(expr, Object.fromEntries(level)));
    };
    return (this.flux ??= new Form(
      this.rows.map(({ flux }) => ({ source: ZERO, flux: flux.map(driven) })),
      fields,
    ));
  }

  /** `change` acts on the source of an equation and, without a row, on a flux through the boundary. */
  private formsOf(system: System, change: (source: Expr, row?: number) => Expr): Forms {
    const compiled = (rows: WeakRow[]): Form =>
      new Form(
        rows.map(({ source, flux }) => ({
          source: aboutOffsets(source, system),
          flux: flux.map((expr) => aboutOffsets(expr, system)),
        })),
        system.fields,
      );
    return {
      system,
      velocities: system.velocities,
      area: compiled(
        this.rows.map(({ source, flux }, row) => ({
          source: system.velocities.has(row) ? ZERO : change(source, row),
          flux,
        })),
      ),
      on: perObject(({ fluxes }: EdgeCondition) =>
        compiled(
          fluxes.map((flux) => ({ source: isZero(flux) ? flux : change(negate(flux)), flux: NO_FLUX })),
        ),
      ),
    };
  }
}
