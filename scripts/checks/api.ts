import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import ts from "typescript";
import { checkGenerated } from "../lib/generated";
import { entryPoints, libraries } from "../lib/workspace";

/** Compares each entry point's declarations, less their comments, with the snapshot in `api/`. */
export function checkApi(): string[] {
  const printer = ts.createPrinter({ removeComments: true });
  return libraries.flatMap((library) =>
    entryPoints(library).flatMap(({ specifier, types }) => {
      const source = ts.createSourceFile(
        types,
        readFileSync(types, "utf8"),
        ts.ScriptTarget.Latest,
      );
      // One exported name a line, so that a diff shows which came or went.
      const snapshot = printer
        .printFile(inOrderOfNames(source))
        .replace(
          /^export \{ (.*) \};$/gm,
          (_, names: string) => `export {\n    ${names.replaceAll(", ", ",\n    ")}\n};`,
        );
      const problems = checkGenerated(
        join(library.directory, "api", `${basename(types, ".d.ts")}.txt`),
        snapshot,
      );
      return usesAny(source)
        ? [...problems, `${specifier} has \`any\` in a public type`]
        : problems;
    }),
  );
}

/** The bundler's order follows the files, so moving one would look like a change of the types. */
function inOrderOfNames(source: ts.SourceFile): ts.SourceFile {
  const keyOf = (statement: ts.Statement) => {
    if (ts.isImportDeclaration(statement)) return "";
    const named = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations[0]
      : statement;
    return (named as ts.NamedDeclaration | undefined)?.name?.getText(source) ?? "~";
  };
  const sorted = source.statements.toSorted(
    (a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)),
  );
  return ts.factory.updateSourceFile(source, sorted);
}

function usesAny(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.AnyKeyword || (ts.forEachChild(node, usesAny) ?? false);
}
