import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test } from './app.ts';
import { button, expectAccessible, field, onSineWave, run } from './window.ts';

test.use(onSineWave);

async function enter(page: Page, entries: Record<string, string>) {
  for (const [label, text] of Object.entries(entries)) await field(page, label).fill(text);
}

test('an L with a round hole is drawn, heated on one edge, and exported as four snapshots', async ({
  app,
  page,
}) => {
  await button(page, 'File').click();
  await page.getByRole('menuitem', { name: /^New/ }).click();
  await enter(page, { tolerance: '1e-2', 'initial u': '0', 'x from': '0', 'x to': '2', 't to': '2' });
  await field(page, 'Shape of the domain').selectOption('polygon');
  await enter(page, { 'Equation 1': 'u_t = u_xx + u_yy' });

  await button(page, 'Draw…').click();
  const dialog = page.getByRole('dialog');
  const named = (name: string | RegExp) => dialog.getByRole('button', { name });
  await named('Corner 1 at 0, 0').hover();
  const [origin, far] = await Promise.all(
    ['Corner 1 at', 'Corner 3 at'].map((name) => named(name).boundingBox()),
  );
  const at = (x: number, y: number): [number, number] => [
    far.x + far.width / 2 - (1 - x / 2) * (far.x + far.width / 2 - origin.x - origin.width / 2),
    far.y + far.height / 2 - (1 - y / 2) * (far.y + far.height / 2 - origin.y - origin.height / 2),
  ];
  const drag = async (from: [number, number], to: [number, number]) => {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 2 });
    await page.mouse.up();
  };
  await named('New outline').click();
  // prettier-ignore
  for (const [x, y] of [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [0, 0]]) await page.mouse.click(...at(x, y));
  await named('Round hole').click();
  await drag(at(0.6, 0.6), at(0.85, 0.6));
  await drag(at(0.6, 0.6), at(0.5, 0.5));
  await page.getByRole('region', { name: 'The rest' }).getByRole('button', { name: 'No flux' }).click();
  await page.mouse.click(...at(2, 0.5));
  await field(page, 'Condition on the selection').fill('u = 1 - exp(-20*t)');

  // A new corner moves the heated edge from number 2 to number 3, and Undo moves it back.
  await page.mouse.dblclick(...at(1, 0));
  await expect(named('Edge 3: u = 1')).toHaveCount(1);
  await page.keyboard.press('Control+z');
  await expect(field(page, 'Key to the colours')).toHaveText(/u_n = 0\s*all the rest\s*u = 1 .*edge 2$/);

  await named('Polygonal hole').press('Enter');
  const keys = 'Shift+ArrowLeft Space Shift+ArrowLeft Space Shift+ArrowUp Space Enter';
  for (const key of keys.split(' ')) await page.keyboard.press(key);
  await expect(named('Corner 3 of hole 2 at 0.5, 1.25')).toHaveCount(1);
  await named(/^Edge 1 of hole 2/).press('Enter');
  await page.keyboard.type('5');
  await expect(named('Edge 1 of hole 2: u_n = 5')).toHaveCount(1);
  await named(/^Hole 2/).press('Delete');
  await expectAccessible(page);
  await named('Done').click();

  for (const shape of ['rectangle', 'polygon']) await field(page, 'Shape of the domain').selectOption(shape);
  await expect(field(page, 'Corners')).toHaveValue('(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)');
  await expect(field(page, 'Hole 1')).toHaveValue('(x - 0.5)^2 + (y - 0.5)^2 <= 0.25^2');
  await expect(field(page, 'Hole 2')).toHaveCount(0);
  await run(page);

  await button(page, 'A row of snapshots').click();
  await field(page, 'Format').selectOption('svg');
  await expect(page.getByRole('dialog').getByRole('alert')).toHaveCount(0);
  const svg = readFileSync(await app.saved(() => page.getByTestId('export-save').click()), 'utf8');
  expect(svg.match(/>= [\d.]+</g)).toEqual(['0.5', '1', '1.5', '2'].map((t) => `>= ${t}<`));
});
