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

/** RGB where every pixel is opaque, and RGBA otherwise. With `dpi` the file knows its size on paper. */
export function encodePng({ width, height, pixels }: Raster, dpi?: number): Buffer {
  const channels = pixels.every((pixel) => pixel >>> 24 === 255) ? 3 : 4;
  const rows = Buffer.alloc(height * (1 + channels * width));
  for (let y = 0, k = 0; y < height; y++) {
    // Filter 2: each byte less the one above it.
    rows[k++] = 2;
    for (let i = y * width; i < (y + 1) * width; i++) {
      const above = y > 0 ? pixels[i - width] : 0;
      for (let shift = 0; shift < 8 * channels; shift += 8)
        rows[k++] = (pixels[i] >>> shift) - (above >>> shift);
    }
  }
  const perMetre = Math.round((dpi ?? 0) / 0.0254);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', words(width, height), Buffer.from([8, channels === 3 ? 2 : 6, 0, 0, 0])),
    ...(dpi ? [chunk('pHYs', words(perMetre, perMetre), Buffer.from([1]))] : []),
    chunk('IDAT', deflateSync(rows, { level: 5 })),
    chunk('IEND'),
  ]);
}
