#!/usr/bin/env node
import { createShell } from "@ttykit/shell";
import { version } from "../package.json";
import { basicCommands } from "./commands/basics";
import { chat } from "./commands/chat";
import { digest } from "./commands/digest";
import { evaluate } from "./commands/eval";
import { fileCommands } from "./commands/files";
import { find } from "./commands/find";
import { math } from "./commands/math";
import { mcp } from "./commands/mcp";
import { networkInterface } from "./commands/network";
import { programCommands } from "./commands/programs";
import { applySettings, set, settings } from "./commands/set";
import { setup } from "./commands/setup";
import { show } from "./commands/show";
import { terminalCommands } from "./commands/terminal";
import { Jobs } from "./jobs";
import type { State } from "./state";

const state: State = { jobs: new Jobs() };
const { promptMarks, abbreviations } = settings.values;

const demo = createShell({
  name: "ttykit-demo",
  version,
  summary: "A console that shows every layer of ttykit",
  state,
  commands: [
    ...basicCommands,
    math,
    setup,
    set,
    mcp,
    ...fileCommands,
    find,
    digest,
    show,
    networkInterface,
    ...terminalCommands,
    ...programCommands,
    evaluate,
    chat,
  ],
  prompt: "demo> ",
  history: { file: "~/.ttykit-demo_history", skipLeadingSpace: true },
  editor: { suggest: true, promptMarks, abbreviations },
  askMissing: true,
  system: true,
  json: true,

  // Runs around every command.
  async wrap({ path }, next) {
    const start = performance.now();
    try {
      return await next();
    } finally {
      state.timing = `${path.join(" ")} took ${(performance.now() - start).toFixed(1)} ms`;
    }
  },

  hooks: {
    start({ shell, interactive, err }) {
      if (!interactive) return;
      // A script must mean the same for everybody, so saved settings are for typing only.
      applySettings(settings.values, shell);
      err.print(`ttykit demo ${version}. Type help, or press Tab. Ctrl-D leaves.`);
    },
    // By now the command's result, or its error, has been shown.
    afterCommand(_result, { err }) {
      if (settings.values.verbose && state.timing) err.print(state.timing);
      state.timing = undefined;
    },
    exit: () => state.jobs.closeAll(),
  },
});

await demo.main();
