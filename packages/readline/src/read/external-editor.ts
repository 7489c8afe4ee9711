import { builtin, spawnProgram, splitWindowsSetting } from "@ttykit/common";
import { split } from "@ttykit/shellwords";
import { type Input, type Output, onExit } from "@ttykit/terminal";
import { decodeText } from "@ttykit/text";

/** Lets the user change a text in `$VISUAL` or `$EDITOR`. Rejects if that does not exit with 0. */
export async function editExternally(
  text: string,
  streams: { input: Input; output: Output },
  env: Readonly<Record<string, string | undefined>>,
): Promise<string> {
  const fs = builtin("node:fs");
  const { join } = builtin("node:path");
  const { tmpdir } = builtin("node:os");

  const childEnv = { ...process.env, ...env };
  const setting = env.VISUAL || env.EDITOR || "";
  const isWindows = process.platform === "win32";
  const [command = isWindows ? "notepad" : "vi", ...args] = isWindows
    ? splitWindowsSetting(setting, childEnv)
    : split(setting);
  const stdio = [descriptor(streams.input), descriptor(streams.output), descriptor(streams.output)];
  const folder = fs.mkdtempSync(join(tmpdir(), "ttykit-"));
  const remove = () => fs.rmSync(folder, { recursive: true, force: true });
  const withdraw = onExit(remove);
  try {
    const file = join(folder, "line.txt");
    fs.writeFileSync(file, `${text}\n`, { mode: 0o600 });
    await new Promise<void>((resolve, reject) => {
      spawnProgram(command, [...args, file], { stdio, env: childEnv })
        .on("error", (cause) => reject(new Error(`Cannot run ${command}: ${cause.message}`)))
        .on("exit", (code, signal) => {
          if (code === 0) resolve();
          else reject(new Error(`${command} ended with ${signal ?? `status ${code}`}`));
        });
    });
    return decodeText(fs.readFileSync(file)).text.replace(/\n$/, "");
  } finally {
    withdraw();
    remove();
  }
}

/** A socket has none, which keeps a remote user from running an editor on the server. */
function descriptor(stream: object): number {
  const { fd } = stream as { fd?: unknown };
  if (typeof fd === "number" && builtin("node:tty").isatty(fd)) return fd;
  throw new Error("An external editor needs a local terminal");
}
