import { columnsOf } from '../data/columns.ts';
import { wantedToCompare } from '../data/wanted.ts';
import { prepare } from '../input/prepare.ts';
import { validateProblem } from '../input/validate.ts';
import { methodChoices } from '../methods/index.ts';
import { InputError } from '../numerics/errors.ts';
import { readValue, splitList, splitSetting, withKey } from '../problem/override.ts';
import type { OptionInput, Problem } from '../problem/problem.ts';
import { listOf, sameWord, suggest } from '../problem/spelling.ts';
import type { MethodInput, Study, StudyPlan, StudyRow, Variation } from './study.ts';

export const MOST_RUNS = 1000;

/** Reads `0.1, 0.05, 1/40`, `[20, 30], [40, 60]`, or a range `from:step:to`. */
export function readValues(text: string, key: string): OptionInput[] {
  const range = text.split(':').map(readValue);
  if (range.length === 3 && range.every((part) => typeof part === 'number')) {
    const [from, step, to] = range;
    const count = Math.floor((to - from) / step + 1e-9) + 1;
    if (!(count >= 1 && count <= MOST_RUNS))
      throw new InputError(key, `Write a range as from:step:to, with 1 to ${MOST_RUNS} values.`);
    return Array.from({ length: count }, (_, i) => Number((from + i * step).toPrecision(12)));
  }
  const items = splitList(text);
  if (items.includes(''))
    throw new InputError(key, 'Give values with commas between them, as in 0.1, 0.05, 0.025.');
  return items.map((item) => readValue(item) as OptionInput);
}

/** Reads `method.dt=0.1,0.05`. */
export function readVariation(setting: string): Variation {
  const [key, text] = splitSetting(setting);
  return { key, values: readValues(text, key) };
}

export function valueText(value: OptionInput): string {
  return Array.isArray(value) ? value.join(' × ') : String(value);
}

/** `method.dt` is shown as `dt`. */
export function keyText(key: string): string {
  return key.replace(/^(method|parameters|forcing)\./, '');
}

/** The rows of each method: all of them, unless a convergence study has several. */
export function byMethod({ rows }: Study): StudyRow[][] {
  return [...new Set(rows.map(({ method }) => method))].map((method) =>
    rows.filter((row) => row.method === method),
  );
}

/** The runs of a study, all waiting. A fault in the plan itself throws; a fault in one run will mark its row. */
export function planRows(plan: StudyPlan): StudyRow[] {
  if (plan.kind === 'comparison') return comparisonRows(plan);
  if (plan.kind === 'convergence' && plan.methods?.length)
    return refinementsOf(plan.problem, plan.methods, plan.vary);
  const { vary, problem } = plan;
  if (vary.length === 0) throw new InputError('--vary', 'Say what to vary, as in method.dt=0.1,0.05,0.025.');
  vary.forEach(({ key }, i) => {
    if (vary.findIndex((other) => other.key === key) < i)
      throw new InputError(key, 'This key is varied twice. Keep one of them.');
  });
  checkKeys(
    withValues(
      problem,
      vary,
      vary.map(({ values }) => values[0]),
    ),
    problem,
    vary,
  );
  return (plan.kind === 'sweep' ? crossed(vary) : together(vary)).map((values) => ({
    label: values.map((value, i) => `${keyText(vary[i].key)} = ${valueText(value)}`).join(', '),
    values,
    problem: withValues(problem, vary, values),
    status: 'waiting',
  }));
}

/** The same refinement for each method. The problem's own method keeps the options that are not given anew. */
function refinementsOf(problem: Problem, methods: MethodInput[], vary: Variation[]): StudyRow[] {
  const own: MethodInput = { name: 'auto', ...problem.method };
  const whole = methods.map((method) => (method.name === own.name ? { ...own, ...method } : method));
  const labelled = methodRows(problem, whole);
  if (new Set(labelled.map(({ label }) => label)).size < labelled.length)
    throw new InputError('--method', 'A method is given twice with the same options. Keep one of them.');
  const rows = labelled.flatMap(({ label: method, problem: solved }) =>
    planRows({ kind: 'convergence', problem: solved!, vary }).map((row) => ({
      ...row,
      method,
      label: `${method}, ${row.label}`,
    })),
  );
  checkCount(rows.length, '--method');
  return rows;
}

function withValues(problem: Problem, vary: Variation[], values: OptionInput[]): Problem {
  return vary.reduce((varied, { key }, i) => withKey(varied, key, values[i]), problem);
}

/** Varying a key that nothing reads would give the same row many times over. */
function checkKeys(first: Problem, original: Problem, vary: Variation[]): void {
  const valid = validateProblem(first);
  for (const { key } of vary) {
    const [section, name] = key.split('.');
    if (section === 'parameters' && !Object.hasOwn(original.parameters ?? {}, name)) {
      const known = parameterNames(original, valid);
      if (!known.includes(name))
        throw new InputError(
          key,
          `The problem has no parameter ${name}. ${known.length ? suggest(name, known) : ''}`.trim(),
        );
    }
    if (section !== 'method' || name === 'name') continue;
    const { method } =
      methodChoices(prepare(valid)).find((choice) => choice.name === (valid.method?.name ?? 'auto')) ?? {};
    if (method && !sameWord(name, Object.keys(method.options))) {
      const options = listOf(
        Object.keys(method.options).map((option) => `method.${option}`),
        'or',
      );
      throw new InputError(
        key,
        `The method ${method.name} has no option ${name}. Vary ${options}, or choose another method.`,
      );
    }
  }
}

/** A new name counts if the problem cannot do without it. */
function parameterNames(original: Problem, varied: Problem): string[] {
  try {
    return Object.keys(prepare(original).parameters);
  } catch {
    return Object.keys(prepare(varied).parameters);
  }
}

function together(vary: Variation[]): OptionInput[][] {
  const count = vary[0].values.length;
  const odd = vary.find(({ values }) => values.length !== count);
  if (odd)
    throw new InputError(
      odd.key,
      `This has ${odd.values.length} values, but ${vary[0].key} has ${count}. They advance together, so give as many.`,
    );
  checkCount(count, vary[0].key);
  return vary[0].values.map((_, row) => vary.map(({ values }) => values[row]));
}

function crossed(vary: Variation[]): OptionInput[][] {
  if (vary.length > 2) throw new InputError(vary[2].key, 'A sweep varies one or two keys. Remove this one.');
  const [first, second] = vary;
  checkCount(first.values.length * (second?.values.length ?? 1), first.key);
  return second
    ? second.values.flatMap((b) => first.values.map((a) => [a, b]))
    : first.values.map((a) => [a]);
}

function checkCount(runs: number, key: string): void {
  if (runs > MOST_RUNS)
    throw new InputError(
      key,
      `These are ${runs} runs, and a study may have ${MOST_RUNS}. Give fewer values.`,
    );
}

/** A row for each method. */
function methodRows(problem: Problem, methods: MethodInput[]): StudyRow[] {
  const known = methodChoices(prepare(problem)).map((choice) => choice.name);
  return methods.map((method) => {
    const varied = validateProblem({ ...problem, method });
    const { name = 'auto', ...options } = varied.method ?? {};
    if (!known.includes(name))
      throw new InputError('method.name', `There is no method "${name}". ${suggest(name, known)}`);
    // The options tell apart two rows of one method.
    const twins = methods.filter((other) => other.name === method.name);
    const telling = Object.entries(options).filter(([key]) =>
      twins.some((twin) => String(twin[key]) !== String(method[key])),
    );
    const label = [name, ...telling.map(([key, value]) => `${key} = ${valueText(value ?? '')}`)].join(', ');
    return { label, values: [], problem: varied, status: 'waiting' };
  });
}

function comparisonRows({
  problem,
  methods,
  imported,
}: Extract<StudyPlan, { kind: 'comparison' }>): StudyRow[] {
  const model = prepare(problem);
  if (methods.length + imported.length === 0) throw new InputError('--method', 'Choose a method to compare.');
  const solved = methodRows(problem, methods);
  for (const { name, table } of imported) {
    const { values } = columnsOf(table, wantedToCompare(model.problem, model.fields));
    if (!model.fields.some((field) => field in values))
      throw new InputError(
        '',
        `${name} has no column for ${model.fields.join(' or ')}, by which methods are compared.`,
      );
  }
  return [
    ...solved,
    ...imported.map(({ name, seconds }): StudyRow => ({
      label: name,
      values: [],
      seconds,
      status: 'waiting',
    })),
  ];
}

/** Reads `barycentric, fim-chebyshev, nodes=80, dt=1e-3`: names of methods, each followed by its options. */
export function readMethods(text: string): MethodInput[] {
  const methods: MethodInput[] = [];
  for (const item of splitList(text).filter(Boolean)) {
    const method = methods.at(-1);
    if (!item.includes('=')) methods.push({ name: item });
    else if (!method)
      throw new InputError('--method', 'Name the method before its options, as in fim-chebyshev,nodes=80.');
    else {
      const [key, value] = splitSetting(item);
      method[key.replace(/^method\./, '')] = readValue(value) as OptionInput;
    }
  }
  return methods;
}
