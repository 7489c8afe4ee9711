import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { command } from "../state";
import { interpreter } from "./eval";

export const chat = command({
  name: "chat",
  category: "Other programs",
  summary: "Talk to an interpreter, in the input box of a chat program",
  needsTerminal: true,
  options: { interpreter },
  async run({ options, lend, signal }) {
    const { createRepl } = await import("@ttykit/expect");
    const { createEditor } = await import("@ttykit/readline");
    await using repl = await createRepl(options.interpreter);

    await lend(async (streams) => {
      let stop = new AbortController();
      let replies = Promise.resolve();
      using editor = createEditor({
        ...streams,
        prompt: "chat> ",
        multiline: true,
        wrap: "words",
        foldPastes: true,
        historySearch: "list",
        streaming: true,
        footer: "Alt-Enter adds a line, @ names a file, Esc stops a reply, /quit leaves",
        triggers: [
          { prefix: "/", at: "start", source: ["quit"] },
          { prefix: "@", source: () => readdir(".") },
        ],
        bindings: {
          escape(edit) {
            stop.abort(new Error("Stopped"));
            stop = new AbortController();
            if (edit.mode !== "emacs") edit.run("vi-movement-mode");
          },
        },
      });

      // A reply is not awaited, so the user can type the next message while it comes.
      for await (const message of editor) {
        if (message.trim() === "/quit") break;
        const code = message.replace(/(?<!\S)@(\S+)/g, (all, file) =>
          existsSync(file) ? file : all,
        );
        const wait = { signal: AbortSignal.any([signal, stop.signal]) };
        replies = replies.then(async () => {
          const reply = await repl.run(code, wait).catch((error: Error) => error.message);
          if (reply) editor.stream.write(`${reply}\n`);
        });
      }
      if (editor.features.editing) stop.abort(new Error("Stopped"));
      await replies;
    });
  },
});
