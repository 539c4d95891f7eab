import { equations, findEquation } from '../../src-solver/equations/index.ts';
import { examples, type Example } from '../../src-solver/examples.ts';
import { findPaper } from '../../src-solver/papers.ts';

export interface Card extends Example {
  title: string;
  equation: string;
  /** The authors, the year and the place in the paper. */
  source?: string;
  paperTitle?: string;
  thumbnail?: string;
  /** What a search looks through. */
  words: string;
}

const thumbnails = import.meta.glob<string>('../../resources/thumbnails/*.png', {
  query: '?no-inline',
  import: 'default',
  eager: true,
});

function cardOf({ name, problem }: Example): Card {
  const { paper: cited, example, watch } = problem.about ?? {};
  const paper = findPaper(cited);
  const place = example && `, ${/^\d/.test(example) ? 'example ' : ''}${example}`;
  const source = paper && `${paper.authors} (${paper.year})${place ?? ''}`;
  const [title, equation] = [
    problem.title ?? name,
    findEquation(problem.equation)?.title ?? problem.equation,
  ];
  const words = [name, title, equation, problem.equation, problem.method?.name ?? 'auto', source, watch].join(
    ' ',
  );
  return {
    name,
    problem,
    title,
    equation,
    source,
    paperTitle: paper?.title,
    thumbnail: thumbnails[`../../resources/thumbnails/${name}.png`],
    words,
  };
}

const order = ({ problem }: Card): number => equations.findIndex(({ name }) => name === problem.equation);

/** Our own examples by equation, then each paper's in its order. */
export const cards = examples
  .map(cardOf)
  .sort(
    (a, b) => (a.source ?? '').localeCompare(b.source ?? '', 'en', { numeric: true }) || order(a) - order(b),
  );
