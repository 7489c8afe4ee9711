import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { entryPoints, libraries, root } from "./workspace";

/**
 * Type-checks programs against the built declarations, each as a module of its own. The map has
 * their text by absolute path. A block of a page is named `PAGE.LINE.mts`, and reported as the page.
 */
export function typeCheck(programs: ReadonlyMap<string, string>, base = root): string[] {
  const { compilerOptions } = JSON.parse(readFileSync(join(root, "tsconfig.base.json"), "utf8"));
  const options: ts.CompilerOptions = {
    ...ts.convertCompilerOptionsFromJson(compilerOptions, root).options,
    noUnusedLocals: false,
    noUnusedParameters: false,
    moduleDetection: ts.ModuleDetectionKind.Force,
    baseUrl: undefined,
    paths: Object.fromEntries(
      libraries.flatMap(entryPoints).map(({ specifier, types }) => [specifier, [types]]),
    ),
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => programs.get(join(file)) ?? ts.sys.readFile(file);
  host.getCurrentDirectory = () => root;

  const program = ts.createProgram([...programs.keys()], options, host);
  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, " ");
    if (!file) return message;
    const name = relative(base, file.fileName).replace(/\.\d+\.mts$/, "");
    return `${name}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${message}`;
  });
}
