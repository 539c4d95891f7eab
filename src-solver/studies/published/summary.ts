import { tableToText } from '../../report/table-text.ts';
import { type PublishedTable, entriesOf, entryProblem, paperName } from './catalogue.ts';
import { describeMeasure } from './describe.ts';
import { comparisonTable } from './report.ts';
import type { Reproduction } from './reproduction.ts';
import { RULE, type Tally, VERDICTS, tally } from './verdict.ts';

/** What `undular reproduce --json` prints. */
export function summaryJson(tables: PublishedTable[], reproduction: Reproduction): object {
  return {
    rule: RULE,
    counts: count(tables, reproduction),
    tables: tables.map((table) => ({
      paper: table.paper,
      table: table.table,
      citation: table.citation,
      caption: table.caption,
      notes: table.notes,
      counts: count([table], reproduction),
      entries: entriesOf(table).map((entry) => ({
        row: entry.row,
        column: entry.column,
        measure: describeMeasure(entry),
        printed: entry.printed.value,
        printedAs: entry.printed.text,
        ...reproduction.judgement(entry),
        problem: entryProblem(table, entry),
      })),
    })),
  };
}

/** Each table beside our values, then the verdicts counted by paper, and the rule. */
export function summaryText(tables: PublishedTable[], reproduction: Reproduction): string {
  const papers = [...new Set(tables.map(({ paper }) => paper))];
  const groups = papers.map((paper) => ({
    name: paperName(paper),
    members: tables.filter((table) => table.paper === paper),
  }));
  if (papers.length > 1) groups.push({ name: 'all', members: tables });
  const totals = {
    header: [['paper', 'tables', ...VERDICTS]],
    rows: groups.map(({ name, members }) => {
      const counts = count(members, reproduction);
      return [name, ...[members.length, ...VERDICTS.map((each) => counts[each])].map((value) => ({ value }))];
    }),
    groups: [papers.length],
    notes: [RULE],
  };
  const shown = [...tables.map((table) => comparisonTable(table, reproduction)), totals];
  return shown.map((table) => tableToText(table)).join('\n');
}

function count(tables: PublishedTable[], reproduction: Reproduction): Tally {
  return tally(tables.flatMap(entriesOf).map((entry) => reproduction.judgement(entry)));
}
