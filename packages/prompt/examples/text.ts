// Completion, a schema that converts the answer, several lines, and a secret.
import { password, rules, text } from "@ttykit/prompt";
import { completePaths } from "@ttykit/readline";
import { z } from "zod";

const folder = await text({
  message: "Folder",
  default: ".",
  complete: completePaths({ type: "directory", quoting: "none" }),
  validate: rules.path({ type: "directory" }),
  transform: (path) => path.replace(/(?<=.)\/$/, ""),
});
const due = await text({ message: "Due", placeholder: "2030-01-31", validate: z.iso.date() });
const notes = await text({ message: "Notes", multiline: true });
const token = await password({
  message: "Token",
  confirm: true,
  validate: [{ test: /.{6}/, message: "Use at least 6 characters" }],
});
console.log(JSON.stringify({ folder, due, notes, tokenLength: token.length }));
