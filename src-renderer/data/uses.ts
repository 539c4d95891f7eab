import { computed, type ComputedRef } from 'vue';
import { withTable } from '../../src-solver/data/as-function.ts';
import type { DataTable } from '../../src-solver/data/table.ts';
import { InputError } from '../../src-solver/numerics/errors.ts';
import type { Problem } from '../../src-solver/problem/problem.ts';
import { freeName } from '../problem/free-name.ts';
import { inFormWords } from '../problem/form-words.ts';
import { useSteady } from '../problem/steady.ts';
import { useForm } from '../stores/form.ts';
import { useProject } from '../stores/project.ts';

/** The keys that a table can set: the initial values, the parameters that may vary, and the forcing. */
export function useTableUses(): ComputedRef<{ key: string; label: string }[]> {
  const [form, project, steady] = [useForm(), useProject(), useSteady()];
  return computed(() => {
    const described = form.equation?.parameters ?? {};
    const own = Object.keys(project.problem.parameters ?? {}).filter(
      (name) => !Object.hasOwn(described, name),
    );
    return [
      ...(steady.value ? [] : form.fields).map((field) => ({
        key: `initial.${field}`,
        label: `Initial ${field}`,
      })),
      ...Object.entries(described)
        .filter(([, { variables }]) => variables?.includes('x'))
        .map(([name, { description }]) => ({ key: `parameters.${name}`, label: `${description} (${name})` })),
      ...Object.entries(form.equation?.forcing ?? {}).map(([name, { description }]) => ({
        key: `forcing.${name}`,
        label: description,
      })),
      ...own.map((name) => ({ key: `parameters.${name}`, label: `The parameter ${name}` })),
    ];
  });
}

export function usingTable(problem: Problem, table: DataTable, key: string): ReturnType<typeof withTable> {
  const name = freeName([`${key.split('.')[1]}Data`], Object.keys(problem.data ?? {}));
  return withTable(problem, table, name, key);
}

export function reasonOf(error: unknown): string {
  return inFormWords(error instanceof InputError ? error.reason : String(error));
}
