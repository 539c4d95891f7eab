import { crc32, deflateSync } from 'node:zlib';
import type { Raster } from '../../../src-solver/report/drawing/view.ts';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, i) => bytes.writeUInt32BE(value, 4 * i));
  return bytes;
}

function chunk(type: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([words(body.length - 4), body, words(crc32(body))]);
}

/** Each row begins with the number of its filter, 2, and holds its bytes less those above them. */
function filteredRows({ width, height, pixels }: Raster, hasAlpha: boolean): Buffer {
  const rows = Buffer.alloc(height * (1 + (hasAlpha ? 4 : 3) * width));
  for (let y = 0, k = 0; y < height; y++) {
    rows[k++] = 2;
    for (let i = y * width; i < (y + 1) * width; i++) {
      const pixel = pixels[i] | 0;
      const above = y > 0 ? pixels[i - width] | 0 : 0;
      rows[k++] = pixel - above;
      rows[k++] = (pixel >> 8) - (above >> 8);
      rows[k++] = (pixel >> 16) - (above >> 16);
      if (hasAlpha) rows[k++] = (pixel >> 24) - (above >> 24);
    }
  }
  return rows;
}

function isOpaque({ pixels }: Raster): boolean {
  for (let i = 0; i < pixels.length; i++) if (pixels[i] >> 24 !== -1) return false;
  return true;
}

/** With `dpi` the file knows its size on paper. `level` is zlib's. */
export function encodePng(raster: Raster, { dpi, level = 4 }: { dpi?: number; level?: number } = {}): Buffer {
  const { width, height } = raster;
  const hasAlpha = !isOpaque(raster);
  const perMetre = Math.round((dpi ?? 0) / 0.0254);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', words(width, height), Buffer.from([8, hasAlpha ? 6 : 2, 0, 0, 0])),
    ...(dpi ? [chunk('pHYs', words(perMetre, perMetre), Buffer.from([1]))] : []),
    chunk('IDAT', deflateSync(filteredRows(raster, hasAlpha), { level })),
    chunk('IEND'),
  ]);
}

export function dataUrl(raster: Raster, level?: number): string {
  return `data:image/png;base64,${encodePng(raster, { level }).toString('base64')}`;
}
