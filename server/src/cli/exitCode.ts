export const EXIT = {
  clean: 0,
  /** Findings at or above the failing severity, or a diff that is not empty. */
  findings: 1,
  /** The run could not do all that was asked. */
  trouble: 2,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
