// Split on other delimiters, and split several lines at once.
import { splitLines, splitOn } from "@ttykit/shellwords";

console.log(splitOn(`red, "green, pale", blue`, /,\s*/));
console.log(splitOn(`a='x=y'`, "=", { keepQuotes: true, keepDelimiters: true }));
console.log(splitLines("host example\nmotd 'two\nlines'\n"));
