// Settings that last between runs, in settings.json. Try `set editing-mode vi`, and then `set`.
import { arg, createShell, loadSettings } from "@ttykit/shell";

const settings = await loadSettings(
  {
    editingMode: arg.enum(["emacs", "vi"], { default: "emacs", summary: "Which keys edit" }),
    debug: arg.boolean({ default: false, summary: "Show the stack of each error" }),
  },
  { file: "settings.json" },
);

const set = settings.command({ onChange: (values, { shell }) => Object.assign(shell, values) });
const shell = createShell({ name: "tuned", commands: [set] });
Object.assign(shell, settings.values);
await shell.main();
