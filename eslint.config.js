import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const forbid = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });
const electron = { regex: '^electron$', message: 'Only src-main/electron may import Electron.' };
const node = { regex: '^node:', message: 'This layer must run without Node.js.' };
const renderer = { regex: 'src-renderer/', message: 'Nothing imports the renderer.' };

/** The solver's folders, from the bottom up. Each imports only from those before it. */
const SOLVER_ORDER = [
  'numerics',
  'formula',
  'grid',
  'region',
  'problem',
  'equations',
  'exact',
  'system',
  'run',
  'spaces',
  'integrators',
  'control',
  'methods',
  'input',
  'solve.ts',
  'report',
  'data',
  'studies',
  'wire',
];
const standsAlone = [electron, node, renderer, { regex: 'src-main/', message: 'The solver stands alone.' }];

/** A folder's files, however deep they lie, may not climb out of it into a later folder. */
function orderRules(name, k) {
  const later = SOLVER_ORDER.slice(k + 1).join('|');
  const message = `The solver's folders import in this order only: ${SOLVER_ORDER.join(', ')}.`;
  return [1, 2, 3, 4, 5].map((depth) => ({
    files: [`src-solver/${name}/${'*/'.repeat(depth - 1)}*.ts`],
    rules: forbid(...standsAlone, { regex: `^(\\.\\./){${depth}}(${later})(/|$)`, message }),
  }));
}

export default defineConfig(
  // The checks run beside the build, whose files come and go. Prettier reads the same list.
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src-*/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },

  // Imports point one way: the renderer and main use the solver, and the solver uses neither.
  {
    files: ['src-solver/**'],
    rules: {
      ...forbid(...standsAlone),
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer'],
    },
  },
  SOLVER_ORDER.slice(0, -1).flatMap(orderRules),
  { files: ['src-main/**'], rules: forbid(electron, renderer) },
  { files: ['src-main/electron/**'], rules: forbid(renderer) },
  {
    files: ['src-renderer/**'],
    rules: forbid(
      electron,
      node,
      { regex: 'src-main/(?!api\\.ts$)', message: 'The renderer sees only the types of api.ts.' },
      { regex: 'src-main/api\\.ts$', allowTypeImports: true, message: 'Import types only.' },
    ),
  },
);
