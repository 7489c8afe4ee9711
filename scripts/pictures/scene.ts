import { createRequire } from "node:module";
import { join } from "node:path";
import { root } from "../lib/workspace";

/** A real run of a program, whose last screen is a picture in the docs. */
export interface Scene {
  /** Where the SVG goes, from the root. */
  file: string;
  /** What a screen reader calls the picture. */
  title: string;
  /** A script that Node runs, from the root, and its arguments. It may be TypeScript. */
  program: readonly [string, ...string[]];
  columns: number;
  rows: number;
  /** The files of its working folder, by path. */
  files?: Readonly<Record<string, string>>;
  /** What is typed, and what then shows that the program has answered. */
  steps: readonly (readonly [keys: string, answer: string | RegExp])[];
}

/** Runs the scene on a pty, in an empty home, and returns the picture. */
export async function draw(scene: Scene, cwd: string, home: string): Promise<string> {
  const require = createRequire(join(root, "apps/demo/package.json"));
  const { program, columns, rows, steps, title } = scene;
  const [script, ...args] = program;
  const loader = script.endsWith(".ts") ? ["--import", require.resolve("tsx")] : [];
  const session = require("@ttykit/expect").spawn(
    process.execPath,
    [...loader, join(root, script), ...args],
    {
      columns,
      rows,
      cwd,
      env: { PATH: process.env.PATH, HOME: home, PS1: "$ ", LANG: "C.UTF-8" },
      screen: true,
    },
  );
  try {
    for (const [keys, answer] of steps) {
      if (keys) await session.send(keys);
      await session.waitForScreen(answer);
    }
    return (await session.screen()).toSvg({ title });
  } finally {
    await session.close({ timeout: 0 });
  }
}
