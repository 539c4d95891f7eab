import type { RunJob } from '../api.ts';
import { forkSolver } from '../services/pool/fork.ts';
import { Pool } from '../services/pool/pool.ts';

/** Lends `action` a solver process per core. */
export async function withPool<Value>(action: (runJob: RunJob) => Promise<Value>): Promise<Value> {
  const pool = new Pool(forkSolver, 0);
  try {
    return await action(pool.run);
  } finally {
    pool.close();
  }
}
