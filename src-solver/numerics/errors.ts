/** The problem is at fault, and the user can mend it at `key`, a path such as `boundary.left[0]`. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly key: string,
    readonly reason: string,
  ) {
    super(key ? `${key}: ${reason}` : reason);
  }
}

/** The `InputError` that a check throws, if it does. */
export function refusalBy(check: () => unknown): InputError | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** A formula names something that the problem does not define. The forms offer to add it as a parameter. */
export class UnknownName extends InputError {
  constructor(
    key: string,
    readonly unknown: string,
    reason: string,
  ) {
    super(key, reason);
  }
}

/** Why a computation ended early. The next route and the advice are chosen from this, never from the message. */
export type FailureCause =
  /** The values outgrew their data. */
  | 'blow-up'
  | 'ill-posed'
  /** No step, however short, can be solved. */
  | 'singular'
  | 'shock'
  /** A steady problem has no single solution, or Newton's method finds none. */
  | 'no-solution'
  /** The grid or the step is too coarse. */
  | 'unresolved'
  /** The limit on work was reached. */
  | 'work'
  /** Another route suits the problem better. */
  | 'unsuited';

/** The computation failed: it blew up, did not converge or missed its tolerance. The frames so far are kept. */
export class SolveFailure extends Error {
  override readonly name = 'SolveFailure';

  /** A failure without a cause gives its own advice. */
  constructor(
    message: string,
    override readonly cause?: FailureCause,
  ) {
    super(message);
  }
}
