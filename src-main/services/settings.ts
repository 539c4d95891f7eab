import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import type { FileRef, Preferences } from '../api.ts';
import { writeAtomically } from './files.ts';
import { homeFolder } from './home.ts';

const MAX_RECENT = 10;

const schema = z.object({
  preferences: z
    .looseObject({ theme: z.literal(['system', 'light', 'dark']).optional().catch(undefined) })
    .catch({}),
  recent: z.array(z.string()).catch([]),
});

/** The preferences and the recent files. They are a convenience: failing to read or write them stops nothing. */
export class Settings {
  private readonly path = join(homeFolder(), 'settings.json');
  private readonly values = this.read();
  /** Every file that the user has chosen, by the id that the page knows it under. */
  private readonly chosen = new Map<string, string>();
  /** Settles when all changes so far are on disk. */
  written = Promise.resolve();
  onChange = (): void => {};

  get preferences(): Preferences {
    return this.values.preferences;
  }

  get recent(): FileRef[] {
    return this.values.recent.map((path) => this.refer(path));
  }

  setPreferences(changes: Preferences): void {
    this.change({ preferences: { ...this.preferences, ...changes } });
  }

  remember(path: string): FileRef {
    this.change({ recent: [...new Set([path, ...this.values.recent])].slice(0, MAX_RECENT) });
    return this.refer(path);
  }

  forget(path: string): void {
    this.change({ recent: this.values.recent.filter((other) => other !== path) });
  }

  pathOf(id: string): string {
    const path = this.chosen.get(id);
    if (!path) throw new Error('That file is not one of the recent files. Choose it again.');
    return path;
  }

  private refer(path: string): FileRef {
    const id = createHash('sha256').update(path).digest('hex');
    this.chosen.set(id, path);
    return { id, name: basename(path), folder: dirname(path) };
  }

  private read(): z.infer<typeof schema> {
    try {
      return schema.parse(JSON.parse(readFileSync(this.path, 'utf8')));
    } catch {
      return schema.parse({});
    }
  }

  private change(changes: Partial<typeof this.values>): void {
    const text = JSON.stringify(
      Object.assign(this.values, schema.parse({ ...this.values, ...changes })),
      null,
      2,
    );
    this.written = this.written.then(() => writeAtomically(this.path, text)).catch(() => {});
    this.onChange();
  }
}
