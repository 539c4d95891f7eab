import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { bundlePath } from './bundle.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
  '.woff': 'font/woff',
  '.ttf': 'font/ttf',
};

/** KaTeX and ECharts set styles inline. Nothing comes from the network, and no text becomes code. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** The renderer's bundle is its page and one flat folder, so no other shape of path can be asked for. */
const BUNDLED = /^(index\.html|assets\/\w[\w.-]*)$/;

export interface PageFile {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

/** The answer to a request for a file of the renderer, from either host. */
export async function pageFile(path: string): Promise<PageFile> {
  const name = path || 'index.html';
  const body = BUNDLED.test(name) && (await readFile(bundlePath(`renderer/${name}`)).catch(() => undefined));
  const headers = {
    'Content-Type': (body && TYPES[extname(name)]) || 'text/plain',
    'Content-Security-Policy': POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
  };
  return body ? { status: 200, headers, body } : { status: 404, headers, body: 'Not found.' };
}
