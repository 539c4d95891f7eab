import { brief } from '../problem/spelling.ts';
import { literal } from '../report/text/markup.ts';
import { symbolTex } from '../report/text/names.ts';
import { byMethod, keyText, valueText } from './rows.ts';
import type { Study, StudyRow } from './study.ts';

/** How a caption writes its words, a name, and a name with its value. */
interface Notation {
  words(text: string): string;
  name(name: string): string;
  setting(name: string, value: string): string;
}

const NUMBER = /^-?[\d./]+(e[-+]?\d+)?$/;
/** A reader needs these to repeat a run, even where the method chose them. */
const RESOLUTIONS = ['nodes', 'dt'];

const PLAIN: Notation = {
  words: (text) => text,
  name: (name) => name,
  setting: (name, value) => `${name} = ${value}`,
};

const TYPESET: Notation = {
  words: literal,
  name: (name) => (symbolTex(name) ? `$${symbolTex(name)}$` : literal(name)),
  setting(name, value) {
    const tex = symbolTex(name);
    if (name === 'nodes') return `${literal(value)} nodes`;
    if (!tex || !NUMBER.test(value)) return literal(`${name} = ${value}`);
    const number = value.replace(/e\+?(-?\d+)/, ' \\times 10^{$1}').replace(/^1 \\times /, '');
    return `$${tex} = ${number}$`;
  },
};

/** What the table shows and the settings that all its rows share: as plain text, and with mathematics between dollar signs. */
export function captionsOf(study: Study): { plain: string; typeset: string } {
  return { plain: captionIn(study, PLAIN), typeset: captionIn(study, TYPESET) };
}

function captionIn(study: Study, notation: Notation): string {
  const { plan, rows } = study;
  const result = rows.find(({ status }) => status === 'done')?.result;
  const subject = notation.words(plan.problem.title ?? plan.problem.equation);
  const end = plan.problem.domain.t && result?.frames.at(-1)?.t;
  const when = end === undefined ? '' : ` at ${notation.setting('t', brief(end))}`;
  const varied = plan.kind === 'comparison' ? [] : plan.vary.map(({ key }) => key);
  const content = {
    comparison: `errors of several methods${when}`,
    convergence: `errors and observed orders${when}`,
    sweep: `the effect of ${varied.map((key) => notation.name(keyText(key))).join(' and ')}`,
  }[plan.kind];
  const parameters = (['parameters', 'forcing'] as const).flatMap((section) =>
    Object.entries(plan.problem[section] ?? {})
      .filter(([name, value]) => !varied.includes(`${section}.${name}`) && NUMBER.test(String(value)))
      .map(([name, value]) => notation.setting(name, String(value))),
  );
  const methods =
    plan.kind === 'comparison' ? [] : byMethod(study).map((own) => methodSettings(own, varied, notation));
  const settings = [...methods, parameters].map((list) => list.join(', ')).filter(Boolean);
  return `${subject}: ${content}${settings.length > 0 ? ` (${settings.join('; ')})` : ''}.`;
}

/** The method's name and options, as far as they are the same in every row. */
function methodSettings(rows: StudyRow[], varied: string[], notation: Notation): string[] {
  const used = rows.flatMap(({ result, status }) => (result && status === 'done' ? result.method : []));
  const given = rows[0]?.problem?.method ?? {};
  if (used.length === 0) return [notation.words(given.name ?? 'auto')];
  return Object.entries(used[0])
    .filter(([key, value]) => used.every((method) => String(method[key]) === String(value)))
    .filter(([key]) => !varied.includes(`method.${key}`))
    .filter(
      ([key]) => key === 'name' || key in given || (used[0].name !== 'auto' && RESOLUTIONS.includes(key)),
    )
    .map(([key, value]) =>
      key === 'name' ? notation.words(String(value)) : notation.setting(key, valueText(value)),
    );
}
