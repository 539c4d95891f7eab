import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from './app.ts';
import { button, expectAccessible, expectStatus, field, onExample } from './window.ts';

async function openStudy(page) {
  await expectStatus(page);
  await page.getByRole('tab', { name: 'Study' }).click();
}

async function runStudy(page) {
  await page.getByRole('button', { name: 'Run study' }).click();
  await expect(page.getByTestId('study')).toHaveAttribute('data-complete', 'true');
}

test('five clicks give table 1 of Fu et al. as LaTeX, and the study can be renamed and changed', async ({
  app,
  page,
}) => {
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByTestId('example-fu-1').click();
  await page.getByRole('tab', { name: 'Study' }).click();
  await runStudy(page);
  const latex = readFileSync(
    await app.saved(() => page.getByRole('button', { name: 'Export as LaTeX' }).click()),
    'utf8',
  );

  expect(latex).toContain('\\toprule');
  expect(latex).toMatch(/1\/20\b.*7\.5863.*10\^\{-5\}/);
  expect(latex).toMatch(/1\/320\b.*2\.9626.*10\^\{-7\}.*2\.000/);
  await expectAccessible(page);

  await button(page, 'Rename the study').click();
  await field(page, 'Name of the study').fill('Table 1');
  await page.keyboard.press('Enter');
  await button(page, 'Change the study').click();
  await page.getByLabel('Values of dt').fill('1/10, 1/20');
  await button(page, 'Run it again').click();
  await expect(page.getByTestId('study-table').locator('tbody tr')).toHaveText([
    /^1\/10\s*3\.0370e-04/,
    /^1\/20\s*7\.5863e-05/,
  ]);
  await expect(page.getByRole('button', { name: /^Delete / })).toHaveAccessibleName('Delete Table 1');
});

test.describe('from an open problem', () => {
  test.use(onExample('fu-1'));

  test('a comparison takes a result from elsewhere, and is saved with the project', async ({
    app,
    page,
  }, info) => {
    const file = info.outputPath('mine.csv');
    const rows = [-2, 0, 2].map(
      (x) => `${x};${(Math.exp(-1) * Math.sin(x) + 0.002).toFixed(12).replace('.', ',')}`,
    );
    writeFileSync(file, ['X;U', ...rows].join('\r\n'));
    await openStudy(page);
    await page.getByRole('tab', { name: 'Comparison' }).click();
    await app.choose(file, () => page.getByRole('button', { name: 'Add a result' }).click());
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    await expect(page.getByRole('checkbox', { name: 'mine.csv' }).last()).toBeChecked();
    await runStudy(page);
    await expect(page.getByRole('row', { name: /mine\.csv/ })).toContainText('2.0000e-03');

    const table = await page.getByTestId('study-table').innerText();
    const project = await app.saved(() => page.getByRole('button', { name: 'Save', exact: true }).click());
    await page.getByRole('button', { name: /^Delete Methods compared/ }).click();
    await expect(page.getByText('No study yet')).toBeVisible();
    await app.choose(project, () => page.getByRole('button', { name: 'Open', exact: true }).click());
    await page.getByRole('button', { name: /Discard|Don.t save/ }).click();
    await page.getByRole('tab', { name: 'Study' }).click();
    await expect(page.getByTestId('study-table')).toHaveText(table, { useInnerText: true });
  });

  test('a failed run is a marked row, and Stop ends a long study', async ({ page }) => {
    await openStudy(page);
    await page.getByRole('tab', { name: 'Sweep' }).click();
    await page.getByLabel('Values of nu').fill('0.5, -1, 2');
    await runStudy(page);
    await expect(page.getByRole('row', { name: /failed/ })).toHaveCount(1);
    await expect(page.getByText(/negative viscosity/)).toBeVisible();

    await page.getByRole('tab', { name: 'Convergence' }).click();
    await page.getByLabel('Values of dt').fill('0.05, 1e-8, 2e-9');
    await page.getByRole('button', { name: 'Run study' }).click();
    await expect(page.getByText('1 of 3 runs')).toBeVisible();
    await page.getByRole('button', { name: 'Stop' }).click();
    await expect(page.getByTestId('study')).toContainText('Stopped');
  });
});
