// A prompt of two lines, a right prompt, a placeholder, a hint, highlighting and suggestions.
import { createEditor } from "@ttykit/readline";

const editor = createEditor({
  rightPrompt: ({ text }) => `${text.length}/50`,
  placeholder: "What changed?",
  suggest: true,
  hint: ({ text, error }) => error ?? (text.endsWith(".") ? "Leave out the full stop" : undefined),
  highlight: (text) => [{ start: 50, end: text.length, format: "red" }],
  validate: (text) => (text.trim() === "" ? "A subject is needed" : undefined),
});
editor.history.add("Fix the width of emoji");
console.log(`Subject: ${await editor.readLine("Commit subject\n> ")}`);
