import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** A file of an installed package. */
export function readAsset(path: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(path));
}

let fonts: { upright: Buffer; italic: Buffer } | undefined;

export function loadFonts(): { upright: Buffer; italic: Buffer } {
  return (fonts ??= {
    upright: readAsset('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'),
    italic: readAsset('dejavu-fonts-ttf/ttf/DejaVuSans-Oblique.ttf'),
  });
}
