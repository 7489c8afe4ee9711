import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { typeScriptBlocks } from "../lib/markdown";
import { folder, run, step, tool } from "../lib/sandbox";
import { entryPoints, type Package, root } from "../lib/workspace";
import { checkNodePty } from "./node-pty";
import { installAlone, tarballOf } from "./tarballs";

const NATIVE = ["termios", "expect"];
const BUNDLED = ["readline", "prompt", "shell"];
const NAMED_IMPORT = /^import (\{[^}]*\}) from (".*");$/gm;

export function checkLibrary(library: Package): void {
  const { name, directory } = library;
  const example =
    typeScriptBlocks(readFileSync(join(directory, "README.md"), "utf8"))[0]?.code ?? "";
  let project = "";

  step(`${name}: publint and are-the-types-wrong pass`, () => {
    run(root, tool("publint"), ["run", tarballOf(library), "--strict"]);
    run(root, tool("attw"), [tarballOf(library), "--profile", "esm-only", "--no-definitely-typed"]);
  });

  step(`${name}: installs alone, and its first example runs through import and require`, () => {
    project = installAlone(library);
    const required = example.replace(NAMED_IMPORT, "const $1 = require($2);");
    writeFileSync(join(project, "example.mjs"), example);
    writeFileSync(join(project, "example.cjs"), `(async () => {\n${required}})();\n`);
    runExample(project, "example.mjs");
    runExample(project, "example.cjs");
  });
  if (project === "") return;

  step(`${name}: importing it touches no stream, adds no handler and loads no native code`, () => {
    const specifiers = entryPoints(library).map(({ specifier }) => specifier);
    writeFileSync(
      join(project, "effects.mjs"),
      readFileSync(new URL("import-effects.mjs", import.meta.url)),
    );
    assert.equal(run(project, "node", ["effects.mjs", ...specifiers]), "");
  });

  step(`${name}: type-checks under nodenext and bundler`, () => {
    const reexports = entryPoints(library).map(
      ({ specifier }, index) => `export * as entry${index} from "${specifier}";\n`,
    );
    writeFileSync(join(project, "example.mts"), example + reexports.join(""));
    const common = [
      "--strict",
      "--noEmit",
      "--skipDefaultLibCheck",
      "--target",
      "es2022",
      "--lib",
      "es2023",
    ];
    const nodeTypes = ["--types", "node", "--typeRoots", join(root, "node_modules", "@types")];
    for (const [module, resolution] of [
      ["nodenext", "nodenext"],
      ["esnext", "bundler"],
    ] as const) {
      run(project, tool("tsc"), [
        ...common,
        ...nodeTypes,
        "--module",
        module,
        "--moduleResolution",
        resolution,
        "example.mts",
      ]);
    }
  });

  if (name === "expect") {
    step("expect: has node-pty's binaries, unchanged, and not its package", () => {
      checkNodePty(join(project, "node_modules", "@ttykit", "expect"));
      assert.ok(!readdirSync(join(project, "node_modules")).includes("node-pty"));
    });
  }
  if (!NATIVE.includes(name)) {
    step(`${name}: installs no native code`, () => {
      const files = readdirSync(join(project, "node_modules"), {
        recursive: true,
        encoding: "utf8",
      });
      assert.deepEqual(
        files.filter((file) => /\.node$|binding\.gyp$/.test(file)),
        [],
      );
    });
  }
  if (BUNDLED.includes(name)) {
    step(`${name}: works when bundled into one file`, () => {
      const alone = folder(`bundled-${name}`);
      const flags = [
        "--bundle",
        "--minify",
        "--platform=node",
        "--format=esm",
        "--log-level=warning",
      ];
      run(project, tool("esbuild"), [
        "example.mjs",
        ...flags,
        `--outfile=${join(alone, "example.mjs")}`,
      ]);
      assert.equal(runExample(alone, "example.mjs"), runExample(project, "example.mjs"));
    });
  }
}

/** A README's first example is given one line of piped input, and has to print something. */
function runExample(project: string, file: string): string {
  const output = run(project, "env", [`HOME=${folder("home")}`, process.execPath, file], "hello\n");
  assert.notEqual(output.trim(), "", `${file} printed nothing`);
  return output;
}
