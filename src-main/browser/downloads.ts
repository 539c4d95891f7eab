import { randomUUID } from 'node:crypto';
import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { rm, stat } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { ExportTarget } from '../api.ts';
import type { Destination } from '../services/deliver.ts';

/** What the page saves is written to a private temporary folder, downloaded from there once, and removed. */
export class Downloads {
  private folder?: string;
  private readonly offered = new Map<string, string>();

  stage({ kind, name }: ExportTarget): Destination {
    this.folder ??= mkdtempSync(join(tmpdir(), 'undular-'));
    const path = join(this.folder, randomUUID(), name);
    return kind === 'folder' ? { kind: 'zip', path: `${path}.zip` } : { kind: 'file', path };
  }

  /** The URL, relative to the page. */
  offer(path: string): string {
    const url = `downloads/${basename(dirname(path))}`;
    this.offered.set(url, path);
    return url;
  }

  has(url: string): boolean {
    return this.offered.has(url);
  }

  async send(url: string, response: ServerResponse): Promise<void> {
    const path = this.offered.get(url)!;
    response.writeHead(200, {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': 'attachment',
      'Content-Length': (await stat(path)).size,
    });
    await pipeline(createReadStream(path), response);
    this.offered.delete(url);
    await rm(dirname(path), { recursive: true, force: true });
  }

  close(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}
