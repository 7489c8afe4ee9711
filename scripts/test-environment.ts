import { devNull } from "node:os";
import { dirname } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";

// This runs before each test file. Its tests work in its package, wherever vitest was started.
process.chdir(dirname(dirname(expect.getState().testPath ?? "")));

// A contributor's own terminal settings must not change what the tests see.
const personal = ["NO_COLOR", "FORCE_COLOR", "TTYKIT_PLAIN", "TABLE_TERM_SIZE", "COLUMNS", "LINES"];
for (const name of [...personal, "PAGER", "VISUAL", "EDITOR", "TMUX", "CI"])
  delete process.env[name];
process.env.TERM = "xterm-256color";
process.env.INPUTRC = devNull;

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });
