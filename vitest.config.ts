import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { CHECK_FLAGS } from './scripts/jit.js';

/** What `npm run test:quick` leaves out: all that needs the build, and the long series of solves. */
const SLOW = ['test/main/**', 'test/solver/{published,routes,spaces,studies}/**'];

/** The test without generated code discards the loaded solver, which any later file would have to warm up again. */
class DiscardLast extends BaseSequencer {
  async sort(files) {
    const discards = ({ moduleId }) => Number(moduleId.endsWith('without-code.test.ts'));
    return (await super.sort(files)).toSorted((a, b) => discards(a) - discards(b));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: mode === 'quick' ? SLOW : [],
    // The solver keeps no state between runs, so test files share one loaded, warmed-up copy of it.
    isolate: false,
    sequence: { sequencer: DiscardLast },
    execArgv: CHECK_FLAGS,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
