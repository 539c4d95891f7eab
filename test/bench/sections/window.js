// Speed as it is felt, in the real renderer with real solver processes. Times are by the page's own clock.
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import * as format from '../format.js';

export const title = 'In the window, at 1280 × 720';
export const columns = ['what', 'example', 'measured', 'target', ''];

const SECONDS = 3;

export async function* rows(wanted) {
  const { module } = await runnerImport(fileURLToPath(new URL('../../e2e/launch.ts', import.meta.url)));
  const app = await module.launch({ viewport: { width: 1280, height: 720 } });
  const { page } = app;
  const rate = (what, name, value, least) => [
    what,
    name,
    `${Math.round(value)} a second`,
    `${least}`,
    value >= least,
  ];
  try {
    for (const name of ['two-solitons', 'duangpan-3-1', 'radial-dam-break'].filter(wanted)) {
      await open(page, name);
      const delays = [];
      for (let run = 0; run < 5; run++) delays.push(await firstFrame(page));
      const median = delays.sort((a, b) => a - b)[2];
      yield ['first frame after Run', name, format.seconds(median), '0.15 s', median <= 0.15];
      yield rate('playback, frames', name, await playback(page), 30);
      yield rate('turning the surface, frames', name, await turning(page), 30);
    }
    for (const [name, parameter] of [
      ['duangpan-3-3', 'nu'],
      ['zhu-2', 'alpha'],
    ].filter(([name]) => wanted(name))) {
      await open(page, name);
      yield rate('a slider, solutions', name, await sliding(page, parameter), 10);
    }
  } finally {
    await app.close();
  }
}

const solved = (page) => page.locator('[data-status=done]').waitFor();

async function open(page, name) {
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByTestId(`example-${name}`).click();
  await solved(page);
  await page.waitForTimeout(1000);
}

/** From the click until the profile has been drawn again, from the new run's frames. */
async function firstFrame(page) {
  const seconds = await page.getByRole('button', { name: 'Run', exact: true }).evaluate(async (button) => {
    const context = CanvasRenderingContext2D.prototype;
    const { stroke } = context;
    const started = performance.now();
    await new Promise((drawn) => {
      context.stroke = function (...args) {
        if (this.canvas.closest?.('[data-testid=plot-profile]')) drawn();
        return stroke.apply(this, args);
      };
      button.click();
    });
    context.stroke = stroke;
    await new Promise(requestAnimationFrame);
    return (performance.now() - started) / 1000;
  });
  await solved(page);
  await page.waitForTimeout(300);
  return seconds;
}

/** Screen frames a second. With `drag`, each of them also moves the pointer over that element. */
function frameRate(element, { seconds, drag }) {
  return new Promise((done) => {
    const started = performance.now();
    let frames = 0;
    requestAnimationFrame(function tick() {
      if (drag)
        element.dispatchEvent(
          new PointerEvent('pointermove', { clientX: drag.x + 3 * ++frames, clientY: drag.y, buttons: 1 }),
        );
      else frames++;
      const elapsed = (performance.now() - started) / 1000;
      if (elapsed < seconds) requestAnimationFrame(tick);
      else done(frames / elapsed);
    });
  });
}

async function playback(page) {
  await page.getByRole('button', { name: 'Play' }).click();
  const rate = await page.locator('body').evaluate(frameRate, { seconds: SECONDS });
  await page.getByRole('button', { name: 'Pause' }).click();
  return rate;
}

async function turning(page) {
  const surface = page.getByRole('group', { name: /turn the surface/ });
  const { x, y, width, height } = await surface.boundingBox();
  const drag = { x: x + width / 2, y: y + height / 2 };
  await page.mouse.move(drag.x, drag.y);
  await page.mouse.down();
  const rate = await surface.evaluate(frameRate, { seconds: SECONDS, drag });
  await page.mouse.up();
  return rate;
}

/** Moves the slider in every screen frame, and counts the different errors that the status line shows. */
function sliding(page, parameter) {
  return page.getByLabel(`${parameter} slider`).evaluate(async (slider, seconds) => {
    const [started, shown, from] = [performance.now(), new Set(), slider.valueAsNumber];
    for (let frame = 1; performance.now() - started < 1000 * seconds; frame++) {
      slider.value = (from + frame) % Number(slider.max);
      slider.dispatchEvent(new Event('input'));
      await new Promise(requestAnimationFrame);
      shown.add(/max error\s*(\S+)/.exec(document.querySelector('[data-testid=status]').textContent)?.[1]);
    }
    shown.delete(undefined);
    return (shown.size - 1) / seconds;
  }, SECONDS);
}
