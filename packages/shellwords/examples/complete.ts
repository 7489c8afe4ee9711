// Complete a half-typed word in the quoting that it began with.
import { requote, tokenAt } from "@ttykit/shellwords";

const files = ["my file.txt", "notes.md"];

for (const line of ['cd docs; cat "my f', "cd docs; cat my\\ f"]) {
  const { token } = tokenAt(line, line.length, { operators: [";"] });
  const match = files.find((file) => file.startsWith(token.value));
  if (match) console.log(line.slice(0, token.start) + requote(match, token));
}
