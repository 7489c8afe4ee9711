// Runs in the browser, and reaches what the first page does not.
import { multiselect, typewrite } from "@ttykit/prompt";
import { createEditor } from "@ttykit/readline";
import { command, createShell } from "@ttykit/shell";
import { split } from "@ttykit/shellwords";
import { adaptTerminal, readKey } from "@ttykit/terminal";
import { decodeText, table } from "@ttykit/text";
import { Terminal } from "@xterm/xterm";

export async function run() {
  const xterm = new Terminal();
  const { input, output } = adaptTerminal(xterm);
  const typing = <Result>(keys: string, result: Promise<Result>) => {
    xterm.input(keys);
    return result;
  };
  const editor = createEditor({ input, output });
  const choices = [1, 2].map((id) => ({ label: "same", value: { id } }));
  const one = command({ name: "one", run: ({ out }) => out.print(1) });
  await typewrite("hi", { input, output });

  const results = {
    words: split("'a b' c"),
    decoded: decodeText(Uint8Array.of(0xff, 0xfe, 0xe9, 0)).text,
    cell: table({ rows: [[{ text: "a" }, [[{ b: 1 }]]]] }).includes("{ b: 1 }"),
    key: (await typing("\x01", readKey({ input })))?.name,
    line: await typing("\x1b[200~two words\x1b[201~\r", editor.readLine()),
    message: await typing("one\x1b\rtwo\r", editor.readLine("> ", { multiline: true })),
    picked: await typing("\x1b[B \r", multiselect({ message: "Which", choices, input, output })),
    captured: (await createShell({ name: "app", commands: [one] }).capture("one")).output,
  };
  const last = editor.readLine();
  xterm.dispose();
  return { ...results, closed: await last };
}
