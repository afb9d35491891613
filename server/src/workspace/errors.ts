/** Bad input from the user, such as a config or a baseline. Its message is complete: show it with no stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    /** Where the fault is, if in a file. The message already names it. */
    readonly place?: { file: string; line: number; column: number },
  ) {
    super(message);
  }
}

const WORDS_FOR_CODE: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  ELOOP: "its symbolic links form a cycle",
  EISDIR: "it is a folder",
};

/** The cause of a failure, in words for the user. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return WORDS_FOR_CODE[(error as NodeJS.ErrnoException).code ?? ""] ?? error.message;
}

export class TooLargeError extends Error {
  constructor(maxBytes: number) {
    super(`it is over the size limit of ${maxBytes / 2 ** 20} MiB`);
  }
}
