// The solver's messages speak of a problem file's keys and quote its JSON. Here they get the words of the form.

const SECTIONS: Record<string, string> = {
  equation: 'Equation',
  equations: 'Equation',
  parameters: 'Parameters',
  forcing: 'Forcing',
  domain: 'Domain',
  initial: 'Initial condition',
  boundary: 'Boundary',
  method: 'Method',
  exact: 'Exact solution',
  probes: 'Probes',
  gauges: 'Gauges',
  invariants: 'Invariants',
  expressions: 'Expressions',
  data: 'Imported data',
  output: 'Output',
};

const KEY = new RegExp(
  String.raw`(?<![\w./"-])(?:${Object.keys(SECTIONS).join('|')})(?:\.[A-Za-z]\w*|\[\d+\])+(?![\w(])`,
  'g',
);

/** `boundary.left[1]` is "Boundary › left 2". */
export function placeInForm(key: string): string {
  const [section, ...rest] = key
    .replace(/\[(\d+)\]/g, (_, index: string) => ` ${Number(index) + 1}`)
    .split('.');
  return [section.replace(/^\w+/, (word) => SECTIONS[word] ?? word), ...rest].join(' › ');
}

export function inFormWords(message: string): string {
  return message
    .replace(KEY, placeInForm)
    .replace(/\[((?:"[^"]*"(?:, )?)+)\]/g, (_, items: string) => items.replaceAll('", "', '" and "'))
    .replace(/\[(-?[\d.]+), (-?[\d.]+)\](?=\.$)/, '$1 to $2')
    .replace(/"equation": "custom"|(?<=[Tt]he equation )custom/g, '"Your own equation"')
    .replace(/"(\w+)": "([\w-]+)"/g, '$1 = $2')
    .replace('[nx, ny]', 'nx × ny')
    .replace(/Remove this key/g, 'Remove it');
}
