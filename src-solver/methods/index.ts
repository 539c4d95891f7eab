import { perObject } from '../grid/nodes.ts';
import { InputError, refusalBy } from '../numerics/errors.ts';
import { refuseParts } from '../problem/conditions.ts';
import type { Model } from '../problem/model.ts';
import { listOf, suggest } from '../problem/spelling.ts';
import { methods } from './list.ts';
import type { Method } from './method.ts';
import { readOptions, type Options } from './options.ts';

export { methods };

export interface MethodChoice {
  name: string;
  /** The method of this name for the problem's equation, if there is one. */
  method?: Method;
  /** Why it cannot solve this problem. */
  refusal?: InputError;
}

function methodNames(): string[] {
  return [...new Set(['auto', ...methods.map(({ name }) => name)])];
}

/** Every method's name, `auto` first, with whether it fits the problem. */
export function methodChoices(model: Model): MethodChoice[] {
  return methodNames().map((name) => choiceFor(model, name));
}

function choiceFor(model: Model, name: string): MethodChoice {
  const solves = (method: Method): boolean => method.equations.includes(model.equation.name);
  // A published method takes only a few typed equations, so it is not suggested for one.
  const isLikely = (method: Method): boolean =>
    solves(method) && (!model.problem.equations || (!method.paper && !refusalOf(method, model)));
  const candidates = methods.filter((method) => method.name === name && solves(method));
  const method = candidates.find((candidate) => !refusalOf(candidate, model));
  if (method) return { name, method };
  const last = candidates.at(-1);
  if (last) return { name, method: last, refusal: refusalOf(last, model) };
  const fitting = methodNames().filter(
    (other) => other === 'auto' || methods.some((own) => own.name === other && isLikely(own)),
  );
  const reason = `${name} does not solve the equation ${model.equation.name}. Use ${listOf(fitting, 'or')}.`;
  return { name, refusal: new InputError('method.name', reason) };
}

/** The form asks about every method on each edit, so each check is made once. */
const refusals = perObject<Model, Map<Method, InputError | undefined>>(() => new Map());

function refusalOf(method: Method, model: Model): InputError | undefined {
  const known = refusals(model);
  const check = (): void => {
    if (method.paper) requirePlainDomain(model, method.name);
    method.check?.(model);
  };
  if (!known.has(method)) known.set(method, refusalBy(check));
  return known.get(method);
}

/** No published method has conditions on parts of a side, or a region for any equation but Poisson's. */
function requirePlainDomain(model: Model, name: string): void {
  refuseParts(model, name);
  if (model.region && !model.equation.steady)
    throw new InputError(
      'domain.region',
      `${name} cannot solve this equation on a region. Use the method auto.`,
    );
}

/** The method that the problem names, with all its options. Throws an `InputError` if it does not fit. */
export function chooseMethod(model: Model): { method: Method; options: Options } {
  const name = model.problem.method?.name ?? 'auto';
  if (!methodNames().includes(name))
    throw new InputError('method.name', `There is no method "${name}". ${suggest(name, methodNames())}`);
  const { method, refusal } = choiceFor(model, name);
  if (refusal || !method) throw refusal;
  return { method, options: readOptions(model, method) };
}
