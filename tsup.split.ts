// Builds the form of a package that Node itself loads: `start.js`, which has what a first prompt or
// table needs, and `rest.cjs`, which it requires when it needs more. See docs/architecture.md.
import { execFileSync } from "node:child_process";
import { readFileSync, realpathSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin, transform } from "esbuild";
import type { Options } from "tsup";
import ts from "typescript";
import { browserBuild } from "./tsup.base";

/** One top-level statement of a bundle. */
interface Statement {
  readonly code: string;
  /** Its source file, as in `readline/dispatch`. */
  readonly module: string;
  readonly declares: readonly string[];
  readonly isFunction: boolean;
  /** The names that it mentions, and those among them that it assigns to. */
  readonly uses: ReadonlySet<string>;
  readonly assigns: ReadonlySet<string>;
}

/** Also builds a package for the browser, and in two files for Node. */
export function splitBuild(
  deferred: readonly string[],
  plugins: Plugin[] = [],
  trial?: string,
): Options {
  const buildForBrowser = browserBuild.onSuccess as () => Promise<void>;
  return {
    async onSuccess() {
      await Promise.all([buildForBrowser(), buildSplit(deferred, plugins)]);
      if (trial) compileEagerly(join("dist", "start.js"), trial);
    },
  };
}

/**
 * Splits the package in the working directory, with the packages under it bundled in. `deferred`
 * names functions: `readline/dispatch` is all of that file's, `readline/inputrc/` all of that
 * folder's, and `readline/dispatch#step` one. They go to the second file, with all that only they
 * use, and the first has a function of the same name that forwards each call.
 */
export async function buildSplit(deferred: readonly string[], plugins: Plugin[] = []) {
  const statements = statementsOf(await bundle(plugins));
  const isNamed = (entry: string, { module, declares: [name = ""], isFunction }: Statement) =>
    isFunction &&
    // esbuild numbers the names that several files share.
    ([module, `${module}#${name}`, `${module}#${name.replace(/\d+$/, "")}`].includes(entry) ||
      (entry.endsWith("/") && module.startsWith(entry)));
  const stale = deferred.find((entry) => !statements.some((each) => isNamed(entry, each)));
  if (stale) throw new Error(`${stale} is listed as deferred, but names no function`);
  const isDeferred = (each: Statement) => deferred.some((entry) => isNamed(entry, each));

  const roots = statements.filter(({ declares }) => declares.length === 0);
  const early = reach(statements, roots, isDeferred);
  const forwarded = [...early].filter(isDeferred);
  const stays = (each: Statement) => early.has(each) && !isDeferred(each);
  const late = reach(statements, forwarded, stays);
  const shared = [...late].filter(stays).flatMap(({ declares }) => declares);
  // The second file is handed values, so it would not see a variable change.
  const changing = shared.find((name) => statements.some(({ assigns }) => assigns.has(name)));
  if (changing) throw new Error(`A deferred function uses the variable ${changing}`);

  const names = forwarded.flatMap(({ declares }) => declares);
  const codeOf = (keeps: (each: Statement) => boolean) =>
    statements.flatMap((each) => (keeps(each) ? each.code : [])).join("\n");
  await write(
    "start.js",
    `var $loaded;
    function $rest() {
      return $loaded ??= process.getBuiltinModule("node:module")
        .createRequire(import.meta.url)("./rest.cjs")({ ${shared} });
    }
    ${names.map((name) => `function ${name}(...args) { return $rest().${name}(...args); }`).join("\n")}
    ${codeOf(stays)}`,
  );
  await write(
    "rest.cjs",
    `"use strict";
    module.exports = (function ({ ${shared} }) {
      ${codeOf((each) => late.has(each) && !stays(each))}
      return { ${names} };
    });`,
  );
}

/**
 * V8 skims a function when it loads the file, and parses it again at the first call. One in
 * parentheses is compiled at once, which is quicker if it is sure to be called. This puts them around
 * each function that `trial` calls: code that has the file's exports as `library`, and prints nothing.
 */
export function compileEagerly(file: string, trial: string): void {
  const program = `
    import { Session } from "node:inspector/promises";
    const url = ${JSON.stringify(pathToFileURL(realpathSync(file)).href)};
    const session = new Session();
    session.connect();
    await session.post("Profiler.enable");
    await session.post("Profiler.startPreciseCoverage");
    const library = await import(url);
    { ${trial} }
    const { result } = await session.post("Profiler.takePreciseCoverage");
    for (const { functionName, ranges } of result.find((each) => each.url === url).functions) {
      if (ranges[0].count > 0) console.log(functionName);
    }`;
  const options = { input: program, encoding: "utf8" } as const;
  const called = execFileSync(process.execPath, ["--input-type=module"], options).split("\n");
  const code = readFileSync(file, "utf8");
  // They come first, since as declarations they were hoisted.
  const [eager, others]: [string[], string[]] = [[], []];
  for (const statement of ts.createSourceFile(file, code, ts.ScriptTarget.Latest).statements) {
    const name = ts.isFunctionDeclaration(statement) && statement.name?.text;
    const text = code.slice(statement.pos, statement.end);
    if (name && called.includes(name)) eager.push(`var ${name}=(${text});\n`);
    else others.push(text);
  }
  writeFileSync(file, [...eager, ...others].join(""));
}

async function bundle(plugins: Plugin[]): Promise<string> {
  const source = (name: string) => [`@ttykit/${name}`, resolve("..", name, "src", "index.ts")];
  const { outputFiles } = await build({
    entryPoints: [resolve("src", "index.ts")],
    absWorkingDir: resolve("..", ".."),
    alias: Object.fromEntries(["shellwords", "text", "terminal", "readline"].map(source)),
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    write: false,
    plugins,
  });
  return outputFiles.map(({ text }) => text).join("");
}

/** esbuild gives each top-level name to nothing else, so a name alone says what is meant. */
function statementsOf(code: string): Statement[] {
  const file = ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true);
  let module = "";
  return file.statements.map((statement) => {
    const heading = code.slice(statement.pos, statement.getStart());
    for (const [, name, path] of heading.matchAll(/^\/\/ \w+\/([\w-]+)\/src\/(.+)\.ts$/gm)) {
      module = `${name}/${path}`;
    }
    const [uses, assigns] = [new Set<string>(), new Set<string>()];
    const visit = (node: ts.Node): void => {
      if (ts.isIdentifier(node) && !isPropertyName(node)) uses.add(node.text);
      for (const name of namesIn(targetOf(node))) assigns.add(name);
      node.forEachChild(visit);
    };
    visit(statement);
    const isFunction = ts.isFunctionDeclaration(statement);
    const declares = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.flatMap(({ name }) => namesIn(name))
      : namesIn(isFunction ? statement.name : undefined);
    return { code: statement.getText(), module, declares, isFunction, uses, assigns };
  });
}

function isPropertyName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isBindingElement(parent)) return parent.propertyName === node;
  if (ts.isExportSpecifier(parent)) return (parent.propertyName ?? node) !== node;
  const hasProperty =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent);
  return hasProperty && parent.name === node;
}

/** What an assignment, `++` or `--` changes. */
function targetOf(node: ts.Node): ts.Node | undefined {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind >= FirstAssignment && kind <= LastAssignment ? node.left : undefined;
  }
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  const steps = isUnary && (node.operator === PlusPlusToken || node.operator === MinusMinusToken);
  return steps ? node.operand : undefined;
}

/** The variables in a name or a pattern. */
function namesIn(node: ts.Node | undefined): string[] {
  if (!node || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return [];
  if (ts.isBindingElement(node)) return namesIn(node.name);
  return ts.isIdentifier(node) ? [node.text] : node.getChildren().flatMap(namesIn);
}

/** The roots, and all that they use. What `stops` accepts is included, but not looked into. */
function reach(
  statements: readonly Statement[],
  roots: readonly Statement[],
  stops: (statement: Statement) => boolean,
): Set<Statement> {
  const declaring = new Map(
    statements.flatMap((each) => each.declares.map((name) => [name, each] as const)),
  );
  const reached = new Set(roots);
  for (const statement of reached) {
    if (stops(statement)) continue;
    for (const name of statement.uses) reached.add(declaring.get(name) ?? statement);
  }
  return reached;
}

/** Names stay, for stack traces, and lines stay short, since Node prints the line of an error. */
async function write(file: string, source: string): Promise<void> {
  const options = { minifyWhitespace: true, lineLimit: 100, target: "node20.19" };
  writeFileSync(join("dist", file), (await transform(source, options)).code);
}
