/**
 * Node 20 has no middle tier in its compiler, and spends up to 40 % of a check on optimising. With these it waits six
 * times as long before it starts to, and copies less code when it does. Later versions have other tiers and flags.
 */
const PATIENT_JIT = [
  '--interrupt-budget=400000',
  '--no-turbo-loop-peeling',
  '--max-inlined-bytecode-size=100',
  '--max-inlined-bytecode-size-cumulative=300',
];

/** The cores are all busy, so threads that help to collect garbage only add work. A large nursery is collected seldom. */
const THRIFTY_GC = ['--single-threaded-gc', '--min-semi-space-size=32', '--max-semi-space-size=32'];

/**
 * Node's flags for the checks, which run much code a few times each. The application's own are in
 * src-main/services/compiler.ts.
 */
export const CHECK_FLAGS = [...(process.versions.node.startsWith('20.') ? PATIENT_JIT : []), ...THRIFTY_GC];
