// The flux between two states, as formulas. Names that end in − and + are the values below and above the face.
import {
  add,
  call,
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
} from '../../../formula/build.ts';
import { dependsOn, type Expr } from '../../../formula/expr.ts';
import { leftDivided } from '../../../formula/solve.ts';
import type { Law } from '../../../system/laws.ts';
import { fluxJacobian, waveSpeeds } from '../../../system/speeds.ts';
import { onSide, MARKS } from './formulas.ts';

/** Keeps the two speeds apart where nothing moves. */
const STILL = 1e-100;
/** A flux that is not convex has its fastest waves between the two states, so a large jump is cut into this many parts. */
const PARTS = 8;

/** The change of a coefficient over a face, relative to its two values, from which on the face parts two materials. */
export const CONTRAST = 0.02;

export interface RiemannFlux {
  fluxes: Expr[];
  /** That of the fastest wave. Not a number if a state has no real speeds. */
  speed: Expr;
}

const below = (a: Expr, b: Expr): Expr => ({ kind: 'binary', operator: '<', args: [a, b] });

export class RiemannSolver {
  private readonly slowest: Expr;
  private readonly fastest: Expr;

  /** `jumping` names the coefficients in which the two sides may differ. */
  constructor(
    private readonly laws: Law[],
    private readonly fields: string[],
    private readonly jumping: string[],
    private readonly d: number,
  ) {
    const { centre, radius } = waveSpeeds(laws, fields, d);
    this.slowest = subtract(centre, radius);
    this.fastest = add(centre, radius);
  }

  speedsDependOn(...fields: string[]): boolean {
    return dependsOn(this.fastest, ...fields);
  }

  /** For two states that are close. */
  near(): RiemannFlux {
    return this.hll(...this.bounds());
  }

  /** For any two states. */
  far(): RiemannFlux {
    let [slowest, fastest] = this.bounds();
    for (const state of this.speedsDependOn(...this.fields) ? this.between() : []) {
      const [slow, fast] = [this.slowest, this.fastest].map((speed) => substitute(speed, state));
      // A comparison passes over a state that has no speeds.
      slowest = conditional(below(slow, slowest), slow, slowest);
      fastest = conditional(below(fastest, fast), fast, fastest);
    }
    const flux = this.hll(slowest, fastest);
    return this.fields.length > 1 && this.jumping.length > 0 ? this.withInterface(flux) : flux;
  }

  private sides(expr: Expr): Expr[] {
    return MARKS.map((mark) => onSide(expr, [...this.fields, ...this.jumping], mark));
  }

  private bounds(): [Expr, Expr] {
    return [
      this.sides(this.slowest).reduce((a, b) => call('min', a, b), num(-STILL)),
      this.sides(this.fastest).reduce((a, b) => call('max', a, b), num(STILL)),
    ];
  }

  /** States on the line from one side to the other, with the coefficients of either. */
  private between(): Record<string, Expr>[] {
    return MARKS.slice(0, this.jumping.length > 0 ? 2 : 1).flatMap((mark) =>
      Array.from({ length: PARTS + 1 }, (_, k) => {
        const values = this.fields.map((field) => {
          const [from, to] = this.sides(name(field));
          return [field, add(from, multiply(num(k / PARTS), subtract(to, from)))];
        });
        return Object.fromEntries([...values, ...this.jumping.map((own) => [own, name(own + mark)])]);
      }).slice(this.jumping.length > 0 ? 0 : 1, this.jumping.length > 0 ? undefined : -1),
    );
  }

  /** The flux of Harten, Lax and van Leer (1983). A jump of the density that is only its coefficient's is not damped. */
  private hll(slowest: Expr, fastest: Expr): RiemannFlux {
    const share = divide(slowest, subtract(slowest, fastest));
    const fluxes = this.laws.map(({ density, flux }) => {
      const [lower, upper] = this.sides(flux[this.d]);
      const rises = MARKS.map((mark) => {
        const [from, to] = this.sides(onSide(density, this.jumping, mark));
        return subtract(to, from);
      });
      const rise = dependsOn(density, ...this.jumping) ? divide(rises.reduce(add), num(2)) : rises[0];
      return add(lower, multiply(share, subtract(subtract(upper, lower), multiply(fastest, rise))));
    });
    return { fluxes, speed: call('max', negate(slowest), fastest) };
  }

  /**
   * Between two materials the flux F is continuous, and differs from each side's own by waves that run into that side:
   * P⁺(F − f⁻) = 0 below the face and P⁻(F − f⁺) = 0 above it. P⁺ = (A − slowest)/(fastest − slowest) picks the waves
   * that run up, exactly so for two fields. This holds while waves run both ways on both sides.
   */
  private withInterface({ fluxes, speed }: RiemannFlux): RiemannFlux {
    const { laws, fields, slowest, fastest, d } = this;
    const upwards = fluxJacobian(laws, fields, d).map((row, i) =>
      row.map((entry, j) =>
        this.sides(divide(subtract(entry, i === j ? slowest : ZERO), subtract(fastest, slowest))),
      ),
    );
    const own = laws.map(({ flux }) => this.sides(flux[d]));
    const downwards = upwards.map((row, i) =>
      row.map(([, upper], j) => subtract(i === j ? ONE : ZERO, upper)),
    );
    const matrix = upwards.map((row, i) => row.map(([lower], j) => add(lower, downwards[i][j])));
    const pushes = downwards.map((row) => [
      row.map((entry, j) => multiply(entry, subtract(own[j][1], own[j][0]))).reduce(add),
    ]);
    const changes = leftDivided(matrix, pushes);
    const runsBothWays = below(
      this.sides(multiply(slowest, fastest)).reduce((a, b) => call('max', a, b)),
      ZERO,
    );
    const applies = multiply(runsBothWays, below(ONE, this.contrast()));
    return {
      fluxes: fluxes.map((flux, i) => conditional(applies, add(own[i][0], changes[i][0]), flux)),
      speed,
    };
  }

  /** Above 1 where the two sides differ in a coefficient by more than a smooth one would on a usable grid. */
  contrast(): Expr {
    const shares = this.jumping.map((own) => {
      const [lower, upper] = this.sides(name(own));
      const size = add(add(call('abs', lower), call('abs', upper)), num(STILL));
      return divide(call('abs', subtract(upper, lower)), multiply(num(CONTRAST), size));
    });
    return shares.reduce(add, ZERO);
  }
}
