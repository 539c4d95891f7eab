import { pages, type ManualPage } from './manual.ts';

/** The parts of the manual, in the order in which a new user meets them. A folder stands for its pages. */
const PARTS: Record<string, string[]> = {
  'Getting started': ['tutorial.md', 'window.md'],
  'Your own problem': [
    'custom-equations.md',
    'formulas.md',
    'steady-problems.md',
    'regions.md',
    'conservation-laws.md',
    'complex-fields.md',
    'nonlocal-terms.md',
    'data.md',
    'problem-format.md',
  ],
  Results: ['figures.md', 'studies.md', 'published-tables.md', 'errata.md'],
  Methods: ['methods.md', 'accuracy.md', 'methods/'],
  Papers: ['references.md', 'papers/'],
  Reference: [
    'command-line.md',
    'library.md',
    'project-file.md',
    'limits.md',
    'speed.md',
    'installation.md',
    '',
  ],
};

const entries = Object.values(PARTS).flat();
const entryOf = ({ file }: ManualPage): string | undefined => entries.find((entry) => file.startsWith(entry));

export const book: { title: string; pages: ManualPage[] }[] = Object.entries(PARTS).map(([title, own]) => ({
  title,
  pages: own.flatMap((entry) => pages.filter((page) => entryOf(page) === entry)),
}));
