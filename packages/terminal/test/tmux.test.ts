import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root, scratch } from "./pty";

const hasTmux = spawnSync("tmux", ["-V"]).status === 0;

test.skipIf(!hasTmux)(
  "in tmux, which reflows, resizes leave one frame and the earlier output",
  async () => {
    const socket = join(scratch(), "socket");
    const tmux = (...args) =>
      execFileSync("tmux", ["-S", socket, "-f", "/dev/null", ...args], {
        cwd: root,
        // tmux runs the command in the user's shell, which may be fish, or nologin.
        env: { ...process.env, SHELL: "/bin/sh" },
        encoding: "utf8",
      });
    const title = "a title of more than twenty columns";
    tmux(
      "new-session",
      "-d",
      "-x40",
      "-y20",
      `echo earlier; TITLE='${title}' node test/fixtures/holder.mjs`,
    );
    onTestFinished(() => void tmux("kill-server"));
    // -J joins wrapped rows, so this also shows that the terminal still knows each line as one.
    const capture = (...range) =>
      tmux("capture-pane", "-pJ", ...range)
        .replace(/ +$/gm, "")
        .trimEnd();
    const shows = (line, earlier = "earlier\n") =>
      expect
        .poll(() => (earlier ? capture("-S-") : capture()), { timeout: 20_000 })
        .toBe(`${earlier}${title}\n${line}\nhint`);

    await shows("40>");
    const typed = "0123456789".repeat(7);
    tmux("send-keys", typed);
    await shows(`40> ${typed}`);
    for (const columns of [20, 25]) {
      tmux("resize-window", `-x${columns}`);
      // tmux has pushed the top of the old frame into its scrollback.
      await shows(`${columns}> ${typed}`, "");
    }
    for (const columns of [90, 60, 100]) {
      tmux("resize-window", `-x${columns}`);
      await shows(`${columns}> ${typed}`);
    }
  },
);
