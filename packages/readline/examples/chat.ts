import { readdir } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { createEditor } from "@ttykit/readline";

const commands = [
  { value: "help", description: "List the keys" },
  { value: "history", description: "List the earlier messages" },
  { value: "quit", description: "Leave the chat" },
];
const HELP = `Enter sends. Shift-Enter, Alt-Enter or Ctrl-J adds a line.
@ names a file, Ctrl-R searches, Ctrl-X o opens a folded paste, and Esc stops a reply.`;
const FILLER = "A model would answer it here, a token at a time, while you go on typing.";

async function filesUnder(folder: string): Promise<string[]> {
  const entries = await readdir(folder || ".", { withFileTypes: true }).catch(() => []);
  const wanted = entries.filter(({ name }) => name !== ".git" && name !== "node_modules");
  const found = wanted.map((entry) =>
    entry.isDirectory() ? filesUnder(`${folder}${entry.name}/`) : [folder + entry.name],
  );
  return (await Promise.all(found)).flat();
}

let files: Promise<string[]> | undefined;
let replies = Promise.resolve();
let unanswered = 0;
let stop = new AbortController();

const editor = createEditor({
  prompt: "chat> ",
  multiline: true,
  wrap: "words",
  maxHeight: 10,
  foldPastes: true,
  selection: true,
  clipboard: true,
  historySearch: "list",
  streaming: true,
  cursorShapes: true,
  promptMarks: true,
  abbreviations: { btw: "by the way" },
  triggers: [
    { prefix: "/", at: "start", source: commands },
    { prefix: "@", source: () => (files ??= filesUnder("")) },
  ],
  styles: { match: ["bold", "cyan"] },
  hint: () => (unanswered > 0 ? "Replying. Esc stops it." : "/ for commands, @ for files"),
  bindings: {
    escape(edit) {
      stop.abort();
      if (edit.mode !== "emacs") edit.run("vi-movement-mode");
    },
  },
});

async function reply(message: string, signal: AbortSignal): Promise<void> {
  const text = `Your message has ${[...message].length} characters. ${FILLER}`;
  for (const token of text.split(/(?= )/)) {
    if (signal.aborted) break;
    editor.stream.write(token);
    await sleep(30);
  }
  editor.stream.write(signal.aborted ? " [stopped]\n" : "\n");
  unanswered--;
  editor.refresh();
}

for await (const message of editor) {
  const command = message.trim();
  files = undefined;
  if (command === "/quit") break;
  if (command === "/help") editor.print(HELP);
  else if (command === "/history") editor.print(editor.history.entries().join("\n"));
  else if (command !== "") {
    if (stop.signal.aborted) stop = new AbortController();
    const { signal } = stop;
    unanswered++;
    replies = replies.then(() => reply(message, signal));
    if (!editor.features.editing) await replies;
  }
}
await replies;
