/** What a command returns. It prints nothing itself. */
export interface Outcome {
  /** Printed with `--json`. */
  json: unknown;
  /** Printed without. */
  text: string;
  /** The computation failed, so the exit status is 1. */
  failed?: boolean;
  /** Lines for standard error. */
  notes?: string[];
}
