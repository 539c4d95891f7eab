// One block of an element's matrix:  Σ ∫ c · (a derivative of a test mode) · (a derivative of a trial mode).
// Where c and the map are constant this is a sum of the reference triangle's own integrals. The rest takes quadrature.
import { perObject } from '../../grid/nodes.ts';
import { matrix, multiply } from '../../numerics/dense.ts';
import type { Entry } from './form.ts';
import { METRIC } from './geometry.ts';
import { rowBlock, type ElementRule } from './reference.ts';

/** A square block within a larger row-major matrix. */
export interface Block {
  data: Float64Array;
  first: number;
  stride: number;
}

/** The blocks of the reference table that make up a value, a derivative by x and one by y. */
const SOURCES = [[0], [1, 2], [1, 2]];

/** The share of a block of the reference table in a value or a derivative, by the metric at `m`. */
function share(metric: Float64Array, m: number, wanted: number, block: number): number {
  return wanted ? metric[m + 2 * wanted + block - 3] : 1;
}

/** `uniform` and `varying` hold the weight of each pair of the table's blocks: a number, or one for each point. */
const scratchOf = perObject(({ count, table }: ElementRule) => ({
  uniform: new Float64Array(9),
  varying: new Float64Array(9 * count),
  trials: matrix(2 * count, table.columns),
  product: matrix(table.columns, table.columns),
}));

/** The entries that are not numbers have their values in `coefficients`, from `first` on. Returns the multiplications. */
export function addCoupling(
  block: Block,
  rule: ElementRule,
  metric: Float64Array,
  entries: Entry[],
  coefficients: Float64Array[],
  first: number,
): number {
  const { count, table, tests } = rule;
  const { uniform, varying, trials, product } = scratchOf(rule);
  const step = metric.length > METRIC ? METRIC : 0;
  const isVarying = [false, false];
  uniform.fill(0);
  for (const { test, trial, constant, output } of entries) {
    const values = coefficients[output];
    const value = constant ?? (isLevel(values, first, count) ? values[first] : undefined);
    if (value === 0) continue;
    if (step || value === undefined) {
      if (!isVarying.includes(true)) varying.fill(0);
      isVarying[Math.min(test, 1)] = true;
    }
    for (const a of SOURCES[test]) {
      for (const b of SOURCES[trial]) {
        if (!step && value !== undefined) {
          uniform[3 * a + b] += value * metric[4] * share(metric, 0, test, a) * share(metric, 0, trial, b);
          continue;
        }
        for (let q = 0, m = 0, at = (3 * a + b) * count; q < count; q++, m += step) {
          const weight = metric[m + 4] * share(metric, m, test, a) * share(metric, m, trial, b);
          varying[at + q] += (value ?? values[first + q]) * weight;
        }
      }
    }
  }
  const n = table.columns;
  const pairs = [...uniform.keys()].filter((pair) => uniform[pair] !== 0);
  for (let k = 0; k < pairs.length; k += 4) {
    const some = pairs.slice(k, k + 4);
    const integrals = some.map((pair) => rule.integral(Math.floor(pair / 3), pair % 3));
    addCombination(
      block,
      n,
      integrals,
      some.map((pair) => uniform[pair]),
    );
  }
  let products = 8 * n * n;
  [[0], [1, 2]].forEach((tested, k) => {
    if (!isVarying[k]) return;
    tested.forEach((a, place) => weighTrials(rule, varying, 3 * a * count, trials.data, place * count * n));
    multiply(tests[k], rowBlock(trials, 0, tested.length * count), product);
    addCombination(block, n, [product.data], [1]);
    products += tested.length * count * n * (n + 12);
  });
  return products;
}

function isLevel(values: Float64Array, first: number, count: number): boolean {
  for (let q = 1; q < count; q++) if (values[first + q] !== values[first]) return false;
  return true;
}

/** At each point, the three blocks of the table with their weights. */
function weighTrials(
  rule: ElementRule,
  weights: Float64Array,
  from: number,
  out: Float64Array,
  to: number,
): void {
  const { count } = rule;
  const { data, columns: n } = rule.table;
  const size = count * n;
  for (let q = 0; q < count; q++) {
    const a = weights[from + q];
    const b = weights[from + count + q];
    const c = weights[from + 2 * count + q];
    if (b === 0 && c === 0) for (let k = q * n; k < q * n + n; k++) out[to + k] = a * data[k];
    else
      for (let k = q * n; k < q * n + n; k++)
        out[to + k] = a * data[k] + b * data[k + size] + c * data[k + 2 * size];
  }
}

/** Adds up to four matrices of order n, with their weights, in one sweep. */
function addCombination(
  { data, first, stride }: Block,
  n: number,
  matrices: Float64Array[],
  weights: number[],
): void {
  const [p, q = p, r = p, s = p] = matrices;
  const [a, b = 0, c = 0, d = 0] = weights;
  for (let i = 0; i < n; i++) {
    const shift = first + i * (stride - n);
    if (matrices.length === 1) for (let k = i * n; k < i * n + n; k++) data[shift + k] += a * p[k];
    else for (let k = i * n; k < i * n + n; k++) data[shift + k] += a * p[k] + b * q[k] + c * r[k] + d * s[k];
  }
}
