// Split a line as a shell would, and show where a broken one goes wrong.
import { ShellwordsError, split } from "@ttykit/shellwords";

console.log(split(`cp "my file" it\\'s.txt # a copy`, { comments: true }));

const line = `echo "unfinished`;
try {
  split(line);
} catch (error) {
  if (!(error instanceof ShellwordsError)) throw error;
  console.log(`${line}\n${" ".repeat(error.offset)}^ ${error.code}`);
}
