import { marked } from 'marked';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { tableToCsv } from '../../src-solver/report/table-csv.ts';
import { findTableFormat } from '../../src-solver/report/table-formats.ts';
import { latexLabel, latexText } from '../../src-solver/report/table-latex-text.ts';
import { tableToLatex } from '../../src-solver/report/table-latex.ts';
import { tableToMarkdown } from '../../src-solver/report/table-markdown.ts';
import { tableToText } from '../../src-solver/report/table-text.ts';
import { type Table, cellText } from '../../src-solver/report/table.ts';

const table: Table = {
  caption: 'Errors at ν = 0.1',
  header: [
    ['', { text: 'u', span: 2 }],
    [{ text: 'dt', typeset: '$\\Delta t$' }, 'error', 'order'],
  ],
  rows: [
    [{ value: 0.1 }, { value: 1 / 300, format: 'scientific' }, ''],
    [{ value: 1e-5 }, { value: 2.5e-11, format: 'scientific', mark: 'a' }, { value: 2.004, format: 'fixed' }],
  ],
  notes: ['(a) Near rounding.'],
};
const ofText = (text: string) => ({ header: [['name']], rows: [[text]] });

describe('tables', () => {
  it.each([
    [{ value: 0.30000000000000004 }, '0.3'],
    [{ value: 123456789 }, '1.23457e+08'],
    [{ value: 9.9996e-5, format: 'scientific' }, '1.000e-04'],
    [{ value: -0.001, format: 'fixed' }, '0.00'],
    [{ value: 0, format: 'scientific' }, '0'],
    [{ value: NaN }, '–'],
  ] as const)('writes %j as %s', (cell, text) => expect(cellText(cell)).toBe(text));

  it('aligns the digits in a terminal', () => {
    expect(tableToText(table).split('\n').slice(3, 7)).toEqual([
      '   dt      error    order',
      '─'.repeat(25),
      '  0.1  3.333e-03',
      '1e-05  2.500e-11 a   2.00',
    ]);
  });

  it('keeps every bit of a number in CSV, under one header row', () => {
    expect(Papa.parse(tableToCsv(table).trim(), { dynamicTyping: true }).data).toEqual([
      ['dt', 'u error', 'u order'],
      [0.1, 1 / 300, null],
      [1e-5, 2.5e-11, 2.004],
    ]);
  });

  it.each([
    ['=1+1', "'=1+1"],
    ['-u*u_x', "'-u*u_x"],
    ['@home', "'@home"],
    ['-0.5', '-0.5'],
    ['a, "b"\nc', 'a, "b"\nc'],
  ])('keeps %j text in a spreadsheet', (text, read) => {
    expect(Papa.parse(tableToCsv(ofText(text)), { delimiter: ',' }).data[1]).toEqual([read]);
  });

  it('keeps pipes, stars and tags text in Markdown', () => {
    const html = marked.parse(tableToMarkdown({ ...ofText('|u| *a*u_x_ <b> \\'), notes: ['# 1', '2. x'] }));
    expect(html).toContain('<td>|u| *a*u_x_ &lt;b&gt; \\</td>');
    expect(html).toContain('<p># 1</p>\n<p>2. x</p>');
  });

  it('sets numbers and spans in LaTeX as journals do', () => {
    const latex = tableToLatex(table);
    expect(latex).toContain('\\multicolumn{2}{c}{u} \\\\\n    \\cmidrule(lr){2-3}');
    expect(latex).toContain('$0.1$ & $3.333 \\times 10^{-3}$');
    expect(latex).toContain('$10^{-5}$ &');
  });

  it('continues a long table in LaTeX under its header, with one caption and one label', () => {
    const rows = Array.from({ length: 70 }, (_, k) => [`row${k};`]);
    const latex = tableToLatex({ caption: 'Long', label: 'tab:a b}', header: [['head']], rows });
    const count = (text) => latex.split(text).length - 1;
    expect(['\\begin{table}', 'head', '\\caption', '\\label{tab:a-b-}', 'continued'].map(count)).toEqual([
      3, 3, 1, 1, 2,
    ]);
    expect(rows.map(([text]) => count(text))).toEqual(rows.map(() => 1));
  });

  it.each([
    ['$\\|u\\|_2$ for $ν = 10^{-3}$, 5%', '$\\|u\\|_2$ for $\\nu  = 10^{-3}$, 5\\%'],
    ['$\\input{a}$', '\\$\\textbackslash{}input\\{a\\}\\$'],
    ['$a}{$', '\\$a\\}\\{\\$'],
  ])('lets only harmless mathematics through in the caption %j', (text, latex) =>
    expect(latexLabel(text)).toBe(latex),
  );

  it.each([
    ['50% of a_b & {c}', '50\\% of a\\_b \\& \\{c\\}'],
    ['\\input x^2', '\\textbackslash{}input x\\textasciicircum{}2'],
    ['ν ≤ 10⁻³', '$\\nu$ $\\leq$ 10$^{-3}$'],
    ['[0, 1] --set', '{[}0, 1] -{}-set'],
  ])('keeps %j text in LaTeX', (text, latex) => expect(latexText(text)).toBe(latex));

  it('finds a format by its extension or its name', () => {
    expect(['LaTeX', 'md', 'xls'].map(findTableFormat)).toEqual(['tex', 'md', undefined]);
  });
});
