import { expect, test } from './app.ts';
import { button, expectAccessible, expectStatus, field, onExample, run, section } from './window.ts';

test.use(onExample('sampson-bowl'));

test('the forcing has a form, is typeset, and goes with the equation when that is typed out', async ({
  page,
}) => {
  await expectStatus(page);
  await expect(field(page, 'drag')).toHaveValue('tau');
  await expect(field(page, 'coriolis')).toHaveCount(0);

  await field(page, 'darcy').fill('-1');
  await expect(section(page, 'Forcing')).toContainText('Friction cannot be negative');
  await expect(field(page, 'darcy')).toHaveAttribute('aria-invalid', 'true');
  await expectAccessible(page);

  await field(page, 'darcy').fill('');
  await field(page, 'rain').fill('1e-4');
  await expect(page.getByTestId('typeset').locator('annotation').first()).toHaveText(/= 10\^\{-4\}$/);
  await run(page);

  await button(page, 'Edit the terms').click();
  await expect(field(page, 'Equation 2')).toHaveValue(/- tau\*h\*u$/);
  await expect(section(page, 'Forcing')).toHaveCount(0);
});
