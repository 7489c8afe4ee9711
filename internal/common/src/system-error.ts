/** The `code` of whatever was thrown, such as `ENOENT`, if it has one. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === "string" ? code : undefined;
}

/** "no such file or directory", without the code, call and path that Node puts around it. */
export function systemReason(error: unknown): string {
  return wordsInMessage(error) ?? wordsOf(error) ?? messageOf(error);
}

/** The cause of a failure in a few words, with its code: `permission denied (EACCES)`. */
export function describeError(error: unknown): string {
  const words = wordsOf(error);
  return words ? `${words} (${errorCode(error)})` : messageOf(error);
}

// For errors whose message has only the code, as those of `child_process` do.
const WORDS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or directory",
  EACCES: "permission denied",
  ENOTDIR: "not a directory",
  EISDIR: "it is a directory",
};

function wordsOf(error: unknown): string | undefined {
  const code = errorCode(error);
  if (!code || !/^E[A-Z\d]+$/.test(code)) return undefined;
  return WORDS[code] ?? wordsInMessage(error);
}

const wordsInMessage = (error: unknown) => /^E[A-Z\d]+: ([^,]+)/.exec(messageOf(error))?.[1];

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null | undefined)?.message;
  return typeof message === "string" ? message : String(error);
}
