// One block of an element's matrix:  Σ ∫ c · (a derivative of a test mode) · (a derivative of a trial mode).
// Where c and the map are constant this is a sum of the reference triangle's own integrals. The rest takes quadrature.
import { perObject } from '../../grid/nodes.ts';
import { algebra } from '../../numerics/algebra.ts';
import { Resident } from '../../numerics/arena.ts';
import { multiply, transpose } from '../../numerics/dense.ts';
import { indices } from '../../numerics/lists.ts';
import type { FormEntry } from './form.ts';
import { METRIC } from './geometry.ts';
import { rowBlock, type ElementRule } from './reference.ts';

/** The blocks of the reference table that make up a value, a derivative by x and one by y. */
const SOURCES = [[0], [1, 2], [1, 2]];

/** The share of a block of the reference table in a value or a derivative, by the metric at `m`. */
function share(metric: Float64Array, m: number, wanted: number, block: number): number {
  return wanted ? metric[m + 2 * wanted + block - 3] : 1;
}

/**
 * The kernel holds the integrals of each of the table's three blocks against each, and then the weighted blocks,
 * transposed. `uniform` and `varying` have the weight of each such pair: a number, or one for each point.
 */
const scratchOf = perObject(({ count, table, weighted }: ElementRule) => {
  const n = table.columns;
  const tests = [0, 1, 2].map((block) => transpose(rowBlock(weighted, block * count, count)));
  const data = new Float64Array(9 * n * n + 3 * n * count);
  for (const pair of indices(9))
    data.set(
      multiply(tests[Math.floor(pair / 3)], rowBlock(table, (pair % 3) * count, count)).data,
      pair * n * n,
    );
  tests.forEach((test, block) => data.set(test.data, (9 * n + block * count) * n));
  return {
    resident: new Resident(algebra, data, [n * n, count * n]),
    uniform: new Float64Array(9),
    varying: new Float64Array(9 * count),
  };
});

/**
 * The block, which is good until the kernel's next use, with the multiplications that it took. The entries that are
 * not numbers have their values in `coefficients`, from `first` on.
 */
export function couplingBlock(
  rule: ElementRule,
  metric: Float64Array,
  entries: FormEntry[],
  coefficients: Float64Array[],
  first: number,
): { block: Float64Array; products: number } {
  const { count, table } = rule;
  const { resident, uniform, varying } = scratchOf(rule);
  const step = metric.length > METRIC ? METRIC : 0;
  const isVarying = [false, false, false];
  uniform.fill(0);
  for (const { test, trial, constant, output } of entries) {
    const values = coefficients[output];
    const value = constant ?? (isLevel(values, first, count) ? values[first] : undefined);
    if (value === 0) continue;
    if (step || value === undefined) {
      if (!isVarying.includes(true)) varying.fill(0);
      for (const a of SOURCES[test]) isVarying[a] = true;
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
  const kernel = resident.load();
  const [block, trials] = resident.work;
  const integrals = resident.copy.byteOffset;
  block.fill(0);
  const terms: number[] = [];
  uniform.forEach((weight, pair) => weight !== 0 && terms.push(weight, integrals + 8 * pair * n * n));
  while (terms.length % 8) terms.push(0, integrals);
  for (let k = 0; k < terms.length; k += 8)
    kernel.addCombination(block.byteOffset, n * n, ...terms.slice(k, k + 8));
  let products = 4 * n * n;
  isVarying.forEach((is, test) => {
    if (!is) return;
    weighTrials(rule, varying, 3 * test * count, trials);
    const tests = integrals + 8 * (9 * n + test * count) * n;
    kernel.multiplyAdd(n, n, count, 1, tests, 8 * count, trials.byteOffset, 8 * n, block.byteOffset, 8 * n);
    products += count * n * (n + 12);
  });
  return { block, products };
}

function isLevel(values: Float64Array, first: number, count: number): boolean {
  for (let q = 1; q < count; q++) if (values[first + q] !== values[first]) return false;
  return true;
}

/** At each point, the three blocks of the table with their weights. */
function weighTrials(rule: ElementRule, weights: Float64Array, from: number, out: Float64Array): void {
  const { count } = rule;
  const { data, columns: n } = rule.table;
  const size = count * n;
  for (let q = 0; q < count; q++) {
    const a = weights[from + q];
    const b = weights[from + count + q];
    const c = weights[from + 2 * count + q];
    if (b === 0 && c === 0) for (let k = q * n; k < q * n + n; k++) out[k] = a * data[k];
    else
      for (let k = q * n; k < q * n + n; k++)
        out[k] = a * data[k] + b * data[k + size] + c * data[k + 2 * size];
  }
}
