/** What the completion scripts start the program with. It is an option, so that it takes no word. */
export const COMPLETION_REQUEST = "--__complete";

/** The same, from the scripts of version 0.1, which users may have saved. */
export const OLD_COMPLETION_REQUEST = "__complete";
