// Enter starts another line until the statement ends in a semicolon.
import { createEditor } from "@ttykit/readline";

const statement = await createEditor().readLine("sql> ", {
  continuationPrompt: "...> ",
  isComplete: (text) => text.trimEnd().endsWith(";"),
});
console.log(`Running ${JSON.stringify(statement)}`);
