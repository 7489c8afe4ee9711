import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { compiled } from "../../../scripts/test-compile";
import { freshPty, pathTo, runOn, saved, type } from "./support";

const EXAMPLES: Record<string, { asks?: string; keys?: string; prints: string }> = {
  "attributes.ts": { prints: 'reads as "cat"' },
  "keys.ts": { asks: "q to quit", keys: "é\x1b[Aq", prints: '"é"\n"\\u001b[A"\n' },
  "password.ts": { asks: "Password: ", keys: "secret\r", prints: "Read 6 characters" },
  "serial.ts": { prints: "The modem says OK" },
  "stty.ts": { prints: "speed 115200 baud; line = 0;\nintr = ^G;\n-echo\n" },
  "window-size.ts": { prints: "is 132×24, 1056×384 pixels" },
};

test.each(readdirSync(pathTo("../examples")))("%s runs", async (file) => {
  const { asks = "", keys = "", prints = "an entry in EXAMPLES" } = EXAMPLES[file] ?? {};
  const pty = freshPty();
  const command = [process.execPath, compiled(pathTo(`../examples/${file}`))];
  const program = runOn(pty, command, "<&3");
  await program.printed(asks);
  type(pty, keys);
  expect(await program.ended).toMatchObject({
    exitCode: 0,
    output: expect.stringContaining(prints),
  });
  expect(saved(pty)).toBe(saved(freshPty()));
});
