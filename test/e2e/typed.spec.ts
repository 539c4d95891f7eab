import { expect, test } from './app.ts';
import { expectStatus, field, merit, onExample, openExample, run, section } from './window.ts';

test.use(onExample('bbm-midpoint'));

test('a typed equation gets its orders in dt, and a steady one is solved with no time interval', async ({
  page,
}) => {
  await expectStatus(page);
  await page.getByRole('tab', { name: 'Study' }).click();
  await page.getByLabel('Values of dt').fill('0.2, 0.1, 0.05');
  await page.getByRole('button', { name: 'Run study' }).click();
  await expect(page.getByTestId('study')).toHaveAttribute('data-complete', 'true');
  await expect(page.getByRole('row', { name: /0\.05/ })).toContainText(/1\.99|2\.00/);

  await page.getByRole('tab', { name: 'Solve' }).click();
  await openExample(page, 'bratu-slab');
  const steady = page.getByLabel('Steady, with no time interval');
  await steady.uncheck();
  await expect(page.getByRole('alert').filter({ hasText: 'No field has a time derivative' })).toBeVisible();
  await steady.check();
  await run(page);
  expect(await merit(page, 'estimated error')).toBeLessThan(1e-9);
});

test('an equation is chosen by name, and its coordinate is renamed throughout', async ({ page }) => {
  await expectStatus(page);
  const list = page.getByRole('combobox', { name: 'Equation' });
  await list.selectOption('Fisher–KPP');
  await expect(field(page, 'Equation 1')).toHaveValue('u_t = u_xx + u*(1 - u)');
  await expect(list).toHaveValue('Fisher–KPP');

  const name = page.getByLabel('Name of the coordinate');
  await name.fill('u');
  await name.press('Enter');
  await expect(page.getByText('The name u is taken')).toBeVisible();
  await name.fill('z');
  await name.press('Enter');
  await expect(field(page, 'Equation 1')).toHaveValue('u_t = u_zz + u*(1 - u)');
  await expect(field(page, 'z to')).toHaveValue('40');
  await run(page);
  expect(await merit(page, 'max error')).toBeLessThan(1e-6);

  // A side can be open only where the equation carries something through it.
  const open = section(page, 'Boundary').getByRole('option', { name: 'Open' });
  await expect(open).toHaveCount(0);
  await field(page, 'Equation 1').fill('u_t + (u^2/2)_z = 0');
  await expect(open.first()).toBeAttached();
});
