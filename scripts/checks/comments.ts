import { join, relative } from "node:path";
import ts from "typescript";
import { entryPoints, libraries, root } from "../lib/workspace";

/**
 * Every export has a comment that shows on hover. So has each member that a user can reach from it,
 * also through a base type or a nested object type.
 */
export function checkComments(): string[] {
  const entries = libraries.flatMap(entryPoints).map(({ types }) => types);
  const program = ts.createProgram(entries, {
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ES2023,
    types: [],
  });
  const checker = program.getTypeChecker();
  const problems = new Set<string>();

  const require = (symbol: ts.Symbol | undefined, name: string, node: ts.Node) => {
    if (!symbol || symbol.getDocumentationComment(checker).length > 0) return;
    const owner = relative(root, join(node.getSourceFile().fileName, "../.."));
    problems.add(`${owner}: ${name} has no comment`);
  };
  const seen = new Set<ts.Node>();
  const walk = (node: ts.Node, path: string): void => {
    if (seen.has(node) || isHidden(node)) return;
    seen.add(node);
    let inner = path;
    if ((ts.isTypeElement(node) || ts.isClassElement(node)) && node.name) {
      inner = `${path}.${node.name.getText()}`;
      require(checker.getSymbolAtLocation(node.name), inner, node);
    }
    if (ts.isIdentifier(node) && !(node.parent as ts.NamedDeclaration).name) {
      for (const declaration of checker.getSymbolAtLocation(node)?.declarations ?? []) {
        const isLocal = declaration.getSourceFile() === node.getSourceFile();
        if (isLocal) walk(declaration, node.text);
      }
    }
    // The members of a condition or a constraint describe a test, and never show on hover.
    if (ts.isTypeParameterDeclaration(node)) return;
    const skipped = ts.isConditionalTypeNode(node) ? node.extendsType : undefined;
    ts.forEachChild(node, (child) => void (child !== skipped && walk(child, inner)));
  };

  for (const entry of entries) {
    const file = program.getSourceFile(entry);
    const module = file && checker.getSymbolAtLocation(file);
    if (!file || !module) return [`${relative(root, entry)} is not built`];
    for (const exported of checker.getExportsOfModule(module)) {
      const isAlias = exported.flags & ts.SymbolFlags.Alias;
      const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
      require(symbol, exported.name, file);
      for (const declaration of symbol.declarations ?? []) walk(declaration, exported.name);
    }
  }
  return [...problems];
}

function isHidden(node: ts.Node): boolean {
  if (!ts.isClassElement(node)) return false;
  const isPrivate = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
  return isPrivate !== 0 || (node.name !== undefined && ts.isPrivateIdentifier(node.name));
}
