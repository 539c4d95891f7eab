import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './app.ts';
import { button, expectAccessible, expectStatus, field, onSineWave, run, section, unfold } from './window.ts';

test.use(onSineWave);

test('from New to a table of orders, with KdV pasted in LaTeX and a laboratory file', async ({
  app,
  page,
}) => {
  const expectNoError = () => expect(page.getByTestId('form').getByRole('alert')).toHaveCount(0);
  const enter = async (label, text) => {
    await field(page, label).fill(text);
    await field(page, label).press('Enter');
    await expectNoError();
  };
  await expectStatus(page);
  await button(page, 'File').click();
  await page.getByRole('menuitem', { name: /^New/ }).click();
  await expect(field(page, 'Equation 1')).toHaveValue('u_t = u_xx');
  await enter(
    'Equation 1',
    String.raw`\frac{\partial u}{\partial t} + 6uu_x + \partial_x^3 u = 0, \qquad (1.1)`,
  );
  await enter('initial u', String.raw`u(x,0) = 2\,\mathrm{sech}^2 x`);
  await enter('t to', '0.1');
  await enter('x from', '-12');
  await enter('x to', '12');
  await page.getByRole('combobox', { name: 'Boundary', exact: true }).selectOption('sides');
  await expect(field(page, 'right condition 2')).toHaveValue('u_x = 0');
  await enter('left condition 1', String.raw`u(-12,t) = u(12,t) = 0, \quad u_x(12,t) = 0, \quad t > 0.`);
  await expect(field(page, 'left condition 1')).toHaveValue('u = 0');
  await run(page);

  // The soliton at t = 0.1, measured in centimetres and 0.002 too high.
  const rows = [-100, -50, 0, 50, 100, 150].map(
    (cm) => `${cm}, ${2 / Math.cosh(cm / 100 - 0.4) ** 2 + 0.002}, 0.01`,
  );
  const file = join(app.folder, 'flume.csv');
  writeFileSync(file, ['Flume 2', 'Position (cm), Elevation (m), sigma', ...rows].join('\r\n'));
  const profile = () =>
    page
      .getByTestId('plot-profile')
      .locator('canvas')
      .first()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const bare = await profile();
  await unfold(page, 'Imported data');
  await app.choose(file, () => button(page, 'Import a table…').click());
  await field(page, 'Factor of Position (cm)').fill('0.01');
  await expect(page.getByTestId('columns')).toContainText(
    'u from "Elevation (m)" and the error bars of u from "sigma"',
  );
  await expectAccessible(page);
  await button(page, 'Import').click();
  await expect(page.getByTestId('table-errors')).toContainText(/u: max (0\.002|2(\.0+)?e-3),/);
  await expect(
    section(page, 'Imported data').getByRole('button', { name: 'Draw over the profile' }),
  ).toHaveAttribute('aria-pressed', 'true');
  await expect.poll(profile).not.toBe(bare);

  await page.getByRole('radio', { name: 'spectral' }).check();
  await field(page, 'stepping').selectOption('implicit-midpoint');
  await enter('dt', '0.02');
  await page.getByRole('tab', { name: 'Study' }).click();
  await button(page, 'Run study').click();
  await expect(page.getByTestId('study')).toHaveAttribute('data-complete', 'true');
  const orders = page.getByTestId('study-table').getByRole('cell', { name: /^(1\.99|2\.00)\d$/ });
  await expect(orders).toHaveCount(4);
  await expect(page.getByRole('alert')).toHaveCount(0);
});
