import type { DataTable as StoredTable } from '../../src-main/api.ts';
import type { DataTable } from '../../src-solver/data/read-table.ts';
import { perObject } from '../../src-solver/grid/nodes.ts';

/** A project keeps a table by columns, and the solver reads it by rows. */
export const rowsOf = perObject(({ columns }: StoredTable): DataTable => ({
  columns: columns.map(({ name }) => name),
  rows: Array.from(columns[0]?.values ?? [], (_, row) => columns.map(({ values }) => values[row])),
}));

export function storedTable(name: string, { columns, rows }: DataTable): StoredTable {
  return {
    id: crypto.randomUUID(),
    name,
    columns: columns.map((heading, k) => ({
      name: heading,
      values: Float64Array.from(rows, (row) => row[k]),
    })),
  };
}
