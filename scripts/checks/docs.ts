import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { anchors, typeScriptBlocks, withoutCode } from "../lib/markdown";
import { entryPoints, libraries, projectFiles, root } from "../lib/workspace";

const pages = () =>
  projectFiles("*.md").map((name) => ({ name, text: readFileSync(join(root, name), "utf8") }));

/** Type-checks each `ts` block of the docs as a module of its own, and every example. */
export function checkDocsCode(): string[] {
  const blocks = new Map<string, string>();
  for (const { name, text } of pages()) {
    for (const { code, linesBefore } of typeScriptBlocks(text)) {
      // The padding makes an error's line number the page's.
      blocks.set(join(root, `${name}.${linesBefore}.mts`), "\n".repeat(linesBefore) + code);
    }
  }
  const examples = projectFiles("packages/*/examples/*.ts").map((name) => join(root, name));

  const base = JSON.parse(readFileSync(join(root, "tsconfig.base.json"), "utf8"));
  const options: ts.CompilerOptions = {
    ...ts.convertCompilerOptionsFromJson(base.compilerOptions, root).options,
    noUnusedLocals: false,
    noUnusedParameters: false,
    moduleDetection: ts.ModuleDetectionKind.Force,
    baseUrl: undefined,
    paths: Object.fromEntries(
      libraries.flatMap(entryPoints).map(({ specifier, types }) => [specifier, [types]]),
    ),
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => blocks.get(file) ?? ts.sys.readFile(file);
  host.getCurrentDirectory = () => root;

  const program = ts.createProgram([...blocks.keys(), ...examples], options, host);
  return ts.getPreEmitDiagnostics(program).map(({ file, start = 0, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, " ");
    if (!file) return message;
    const name = relative(root, file.fileName).replace(/\.\d+\.mts$/, "");
    return `${name}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${message}`;
  });
}

/** Every link within the project leads to a file, and to a heading if it names one. */
export function checkLinks(): string[] {
  return pages().flatMap(({ name, text }) =>
    [
      ...withoutCode(text)
        .replace(/`[^`\n]*`/g, "")
        .matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)]*))?\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(root, dirname(name), path) : join(root, name);
      const leads =
        existsSync(target) && (!anchor || anchors(readFileSync(target, "utf8")).includes(anchor));
      return leads ? [] : `${name}: the link ${link.slice(1)} leads nowhere`;
    }),
  );
}
