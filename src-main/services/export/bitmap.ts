import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { InputError } from '../../../src-solver/problem/errors.ts';
import type { Raster, View } from '../../../src-solver/report/drawing/view.ts';
import type { Figure } from '../../../src-solver/report/figure.ts';
import { loadFonts, readAsset } from './fonts.ts';
import { encodePng } from './png.ts';
import { drawSvg, fileView } from './svg.ts';

const MOST_PIXELS = 6e7;
/** An image in the figure is drawn twice as finely, up to this size, which smooths its edges. */
const SMOOTHED_PIXELS = 4e6;

let ready: Promise<void> | undefined;

export async function rasterize(figure: Figure, view: View): Promise<Raster> {
  await (ready ??= initWasm(readAsset('@resvg/resvg-wasm/index_bg.wasm')));
  const area = view.width * view.height;
  if (area * view.pixelRatio ** 2 > MOST_PIXELS)
    throw new InputError(
      'dpi',
      `The picture would have over ${MOST_PIXELS / 1e6} million pixels. Lower the resolution or the size.`,
    );
  const pixelRatio = Math.min(
    2 * view.pixelRatio,
    Math.max(view.pixelRatio, Math.sqrt(SMOOTHED_PIXELS / area)),
  );
  const resvg = new Resvg(drawSvg(figure, { ...view, pixelRatio }), {
    fitTo: { mode: 'width', value: Math.round(view.width * view.pixelRatio) },
    background: view.theme.background,
    font: { fontBuffers: Object.values(loadFonts()), defaultFontFamily: 'DejaVu Sans' },
  });
  const image = resvg.render();
  const raster = {
    width: image.width,
    height: image.height,
    pixels: new Uint32Array(image.pixels.slice().buffer),
  };
  image.free();
  resvg.free();
  return raster;
}

export async function renderPng(figure: Figure): Promise<Uint8Array> {
  return encodePng(await rasterize(figure, fileView(figure)), figure.settings.dpi);
}
