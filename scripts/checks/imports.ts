import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";
import {
  entryPoints,
  libraries,
  type Package,
  packagesIn,
  projectFiles,
  published,
  root,
} from "../lib/workspace";

/** The layering. A short name is a ttykit package. */
const ALLOWED: Record<string, { ttykit: string[]; outside?: string[] }> = {
  shellwords: { ttykit: [] },
  text: { ttykit: [] },
  terminal: { ttykit: ["text"] },
  termios: { ttykit: [], outside: ["koffi"] },
  readline: { ttykit: ["terminal", "text", "shellwords"] },
  prompt: { ttykit: ["readline", "terminal", "text"] },
  shell: { ttykit: ["prompt", "readline", "terminal", "text", "shellwords"] },
  expect: {
    ttykit: ["termios", "terminal", "text"],
    outside: ["koffi", "@xterm/headless"],
  },
  testing: { ttykit: [], outside: ["@xterm/headless"] },
  mcp: { ttykit: ["shell"], outside: ["@modelcontextprotocol/server"] },
  demo: {
    ttykit: [
      "expect",
      "mcp",
      "prompt",
      "readline",
      "shell",
      "shellwords",
      "terminal",
      "termios",
      "text",
    ],
  },
};
/** The packages in `internal/` are bundled at build time, so they are no dependencies. */
const INTERNAL = packagesIn(join(root, "internal")).map(({ manifest }) => manifest.name);
/** `loadPackage("name")` and `require("name")`, which TypeScript's scan does not all report. */
const REQUIRED = /\b(?:require|loadPackage(?:<.*>)?)\(\s*"([^"]+)"\s*,?\s*\)/g;

const publicEntries = new Set(libraries.flatMap(entryPoints).map(({ specifier }) => specifier));

export function checkImports(): string[] {
  return published.flatMap((owner) => {
    const rule = ALLOWED[owner.name];
    if (!rule) return [`${owner.manifest.name} has no row in scripts/checks/imports.ts`];
    const allowed = [...rule.ttykit.map((name) => `@ttykit/${name}`), ...(rule.outside ?? [])];
    const problems = Object.keys(owner.manifest.dependencies ?? {})
      .filter((name) => !allowed.includes(name))
      .map((name) => `${owner.manifest.name} may not depend on ${name}`);

    for (const file of projectFiles(relative(root, join(owner.directory, "src")))) {
      for (const specifier of specifiersIn(readFileSync(join(root, file), "utf8"))) {
        const reason = objection(owner, join(root, file), specifier);
        if (reason) problems.push(`${file} imports ${specifier}, which ${reason}`);
      }
    }
    return problems;
  });
}

function specifiersIn(source: string): Set<string> {
  return new Set([
    ...ts.preProcessFile(source).importedFiles.map(({ fileName }) => fileName),
    ...[...source.matchAll(REQUIRED)].map(([, name = ""]) => name),
  ]);
}

function objection(owner: Package, file: string, specifier: string): string | undefined {
  if (specifier.startsWith(".")) {
    const path = relative(owner.directory, resolve(dirname(file), specifier));
    return path.startsWith("..") ? "is outside its package" : undefined;
  }
  if (isBuiltin(specifier) || specifier === owner.manifest.name) return undefined;
  if (INTERNAL.includes(specifier) && libraries.includes(owner)) return undefined;
  if (specifier.startsWith("@ttykit/") && !publicEntries.has(specifier))
    return "is no public entry point";
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  return Object.hasOwn(owner.manifest.dependencies ?? {}, name)
    ? undefined
    : "is not among its allowed dependencies";
}
