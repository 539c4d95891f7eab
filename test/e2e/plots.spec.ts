import type { Locator } from '@playwright/test';
import { expect, test } from './app.ts';
import { button, expectStatus, field, onExample } from './window.ts';

const picture = (plot: Locator) =>
  plot
    .locator('canvas')
    .first()
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

/** What the plot shows under the pointer, by name. */
async function readAt(plot: Locator, across: number, down: number) {
  const { width, height } = await plot.boundingBox();
  await plot.hover({ position: { x: across * width, y: down * height } });
  const cells = await plot.getByTestId('reading').locator('dt, dd').allTextContents();
  const number = (text) => Number(text.replace('×10', 'e').normalize('NFKC').replaceAll('−', '-'));
  return Object.fromEntries(cells.flatMap((name, i) => (i % 2 ? [] : [[name, number(cells[i + 1])]])));
}

test.describe('on a line', () => {
  test.use(onExample('fu-1'));

  test('the plots read values, pick the time, keep profiles, turn and fill the window', async ({ page }) => {
    await expectStatus(page);
    const [profile, contour, surface] = ['profile', 'contour', 'surface'].map((kind) =>
      page.getByTestId(`plot-${kind}`),
    );
    // This example's solution is e^(−t)·sin x.
    for (const plot of [contour, surface]) {
      await expect(async () => {
        const { x, t, u } = await readAt(plot, 0.6, 0.4);
        expect(u).toBeCloseTo(Math.exp(-t) * Math.sin(x), 3);
      }).toPass();
    }

    await field(page, 'What the profile shows').selectOption({ label: 'v' });
    await button(page, 'Keep this time in the figure').click();
    const { t } = await readAt(contour, 0.5, 0.6);
    await page.mouse.down();
    await page.mouse.up();
    await expect
      .poll(async () => Object.keys(await readAt(profile, 0.7, 0.5)))
      .toEqual(['x', `t = ${t}`, 't = 1']);

    // A zoom of the contour is the profile's too, is sampled afresh, and can be undone.
    const { x: unzoomed } = await readAt(profile, 0.9, 0.5);
    await contour.hover();
    // One notch of the wheel magnifies by a tenth.
    await page.mouse.wheel(0, -120);
    await expect.poll(async () => (await readAt(profile, 0.9, 0.5)).x).toBeLessThan(0.95 * unzoomed);
    await button(page, 'Undo').click();
    await expect.poll(async () => (await readAt(profile, 0.9, 0.5)).x).toBe(unzoomed);
    await readAt(profile, 0.6, 0.5);
    await page.mouse.down();
    const corner = await profile.boundingBox();
    await page.mouse.move(corner.x + 0.7 * corner.width, corner.y + 0.5 * corner.height, { steps: 2 });
    await page.mouse.up();
    await expect.poll(async () => (await readAt(profile, 0.9, 0.5)).x).toBeLessThan(0.5 * unzoomed);
    // A pan goes on through the paintings that it causes, so the place under the pointer stays under it.
    const { x: held } = await readAt(profile, 0.8, 0.5);
    await page.keyboard.down('Shift');
    await page.mouse.down();
    await page.mouse.move(corner.x + 0.4 * corner.width, corner.y + 0.5 * corner.height, { steps: 4 });
    await page.mouse.up();
    await page.keyboard.up('Shift');
    await expect.poll(async () => (await readAt(profile, 0.4, 0.4)).x).toBeCloseTo(held, 1);
    await button(page, 'Show all of the contour').click();

    await page.getByTestId('time').click();
    await field(page, 'The time to show').fill('0.3333');
    await page.keyboard.press('Enter');
    await button(page, 'Add t = 0.3333 to the output times').click();
    await expect(page.getByTestId('time')).toHaveText('t = 0.3333');

    // A click places a gauge, whose record can be read. Another, on a legend, hides a curve.
    await button(page, 'Place a gauge').click();
    await contour.click();
    const gauges = page.getByTestId('plot-gauges');
    await expect(async () => {
      const x = Number(await field(page, 'Gauge 1 x').inputValue());
      const { t, computed } = await readAt(gauges, 0.6, 0.5);
      expect(computed).toBeCloseTo(Math.exp(-t) * Math.sin(x), 3);
    }).toPass();
    await profile.click({ position: { x: 70, y: 11 } });
    await button(page, 'Settings of the profile').click();
    await expect(field(page, 'Show t = 0.3333')).not.toBeChecked();
    await page.keyboard.press('Escape');

    await button(page, 'Enlarge the surface').click();
    await expect(profile).toBeHidden();
    await expect.poll(async () => (await surface.locator('canvas').boundingBox()).width).toBeGreaterThan(700);
    const before = await picture(surface);
    await surface.hover();
    await page.mouse.down();
    await page.mouse.move(600, 300, { steps: 3 });
    await page.mouse.up();
    await expect.poll(() => picture(surface)).not.toBe(before);
    await button(page, 'Reset the view').click();
    await page.getByRole('group', { name: 'turn the surface' }).press('ArrowLeft');
    await page.keyboard.press('Escape');
    await expect(profile).toBeVisible();
    await button(page, 'Save the surface as a figure').click();
    await expect(field(page, 'Azimuth')).toHaveValue('35');
    await expect(field(page, 'Elevation')).toHaveValue('30');
  });
});

test.describe('in the plane', () => {
  test.use(onExample('duangpan-5-4'));

  test('a click on the contour moves the slice, and a steady problem shows its iteration', async ({
    page,
  }) => {
    await expectStatus(page);
    await expect(page.getByRole('heading', { name: 'Iteration' })).toBeVisible();
    const contour = page.getByTestId('plot-contour');
    await expect(contour).toHaveAttribute('data-frames', '1');
    const { y } = await readAt(contour, 0.62, 0.3);
    await page.mouse.down();
    await page.mouse.up();
    expect(Number(await field(page, "The slice's y").inputValue())).toBeCloseTo(y, 1);
    // This example's solution is e^(x + y).
    await expect(async () => {
      const { x, u } = await readAt(page.getByTestId('plot-profile'), 0.85, 0.5);
      expect(u / Math.exp(x + y)).toBeCloseTo(1, 2);
    }).toPass();
  });
});
