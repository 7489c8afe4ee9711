/** What the scripts from `completion` start the program with. */
export const COMPLETION_REQUEST = "__complete";
