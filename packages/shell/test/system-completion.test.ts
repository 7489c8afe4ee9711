import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { spawn } from "@ttykit/expect";
import { describe, onTestFinished, test } from "vitest";
import { app, installed, scratch } from "./helpers";

const SHELLS = {
  bash: { args: ["--norc", "--noprofile"], setup: `PS1='% '; eval "$(app completion bash)"` },
  zsh: {
    args: ["-f"],
    setup: "PS1='%% '; autoload -U compinit; compinit -uD; source <(app completion zsh)",
  },
  fish: {
    args: ["--no-config"],
    setup:
      "function fish_prompt; echo '% '; end; set fish_autosuggestion_enabled 0; app completion fish | source",
  },
};

// What bash 3.2 lacks, taken from a later one. In POSIX mode 3.2 has no `<(…)` either.
const AS_BASH_3 = "BASH_COMPAT=3.2; enable -n compopt; set -u -o posix";
const oldBash = { ...SHELLS.bash, setup: `${AS_BASH_3}; ${SHELLS.bash.setup}` };

describe.each([
  ...Object.entries(SHELLS).map(([name, shell]) => [name, name, shell] as const),
  ["bash with no compopt", "bash", oldBash] as const,
])("in %s", (_title, name, { args, setup }) => {
  test.skipIf(!installed(name))("Tab completes commands, options, values and files", async () => {
    const home = scratch();
    mkdirSync(join(home, "bin"));
    mkdirSync(join(home, "folder"));
    writeFileSync(join(home, "folder", "inner"), "");
    writeFileSync(join(home, "my $file:1"), "");
    writeFileSync(join(home, "bin", "app"), `#!/bin/sh\nexec node "${app}" "$@"`, { mode: 0o755 });
    const env = {
      HOME: home,
      PATH: `${home}/bin:${process.env.PATH}`,
      TERM: "xterm",
      LANG: "C.UTF-8",
    };
    const session = spawn(name, args, { cwd: home, env, screen: true, timeout: 30_000 });
    onTestFinished(async () => void (await session.close()));
    const clear = async (line = "") => {
      await session.sendLine(`${line}printf '\\033[H\\033[2J'; echo ready`);
      await session.waitForScreen(/^ready\n%$/);
    };
    await clear(`${setup}; `);

    for (const [typed, printed] of [
      ["ma\th\ta\tf 1", "10"],
      ["open my\\ \t--col\tgr\t", "opened <my $file:1> <green>"],
      ['open "my \t --color=da\t', "opened <my $file:1> <dark blue>"],
      ["open fol\ti\t", "opened <folder/inner> <>"],
      ["open ~/fol\ti\t", `opened <${home}/folder/inner> <>`],
    ]) {
      await session.sendLine(`app ${typed}`);
      await session.waitForScreen(`\n${printed}\n%`);
      await clear();
    }
    await session.send("app h\t\t");
    await session.waitForScreen(/history.*Show or edit/);
  });
});
