/** Characters in one line, with its continuation lines. */
export const LINE_LIMIT = 1024 * 1024;

/** Commands in one path. Only a group that holds itself can come near it. */
export const PATH_LIMIT = 1000;

/** Scripts, and lines run by commands, inside one another. */
export const NESTING_LIMIT = 64;

/** Milliseconds that an aborted command has to finish before the shell goes on without it. */
export const ABORT_GRACE = 1000;

/** Milliseconds that the exit hook has after SIGTERM or SIGHUP. */
export const EXIT_GRACE = 5000;
