import { existsSync, readFileSync } from "node:fs";
import { join, posix, relative } from "node:path";
import ts from "typescript";
import { libraries, packagesIn, projectFiles, published, root } from "../lib/workspace";

/** Each source file, by its path from `src/`, and those that it imports. Types count too. */
type Graph = Map<string, string[]>;

/** No circle of imports, and none against the order of the table in a library's `src/README.md`. */
export function checkStructure(): string[] {
  return [...published, ...packagesIn(join(root, "internal"))].flatMap((owner) => {
    const source = relative(root, join(owner.directory, "src")).replaceAll("\\", "/");
    const graph = importGraph(source);
    const problems = circles(graph).map((circle) => `${source}: ${circle.join(" → ")}`);
    return libraries.includes(owner) ? [...problems, ...checkOrder(source, graph)] : problems;
  });
}

function importGraph(source: string): Graph {
  const files = projectFiles(source)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => posix.relative(source, file));
  const importsOf = (file: string) =>
    ts
      .preProcessFile(readFileSync(join(root, source, file), "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => posix.join(posix.dirname(file), fileName).replace(/\.[jt]s$/, ""))
      .flatMap((path) => [`${path}.ts`, posix.join(path, "index.ts")])
      .filter((path) => files.includes(path));
  return new Map(files.map((file) => [file, [...new Set(importsOf(file))]]));
}

/** One circle for each import that leads back to a file that is still being visited. */
function circles(graph: Graph): string[][] {
  const found: string[][] = [];
  const done = new Set<string>();
  const walk = (file: string, path: readonly string[]): void => {
    if (path.includes(file)) found.push([...path.slice(path.indexOf(file)), file]);
    else if (!done.has(file)) {
      for (const imported of graph.get(file) ?? []) walk(imported, [...path, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) walk(file, []);
  return found;
}

/** A part is a folder or a file directly in `src/`. It may import only the parts listed before it. */
function checkOrder(source: string, graph: Graph): string[] {
  const page = `${source}/README.md`;
  if (!existsSync(join(root, page))) return [`${page} is missing; it lists the parts in order`];
  const firstCells = readFileSync(join(root, page), "utf8").match(/^\|[^|]*/gm) ?? [];
  const order = firstCells.flatMap((cell) => cell.split("`").filter((_, index) => index % 2 === 1));
  const partOf = (file: string) => file.replace(/\/.*/, "/");
  const parts = [...new Set([...graph.keys()].map(partOf))];
  const rank = (file: string) => order.indexOf(partOf(file));
  return [
    ...parts.filter((part) => !order.includes(part)).map((part) => `${page} lacks ${part}`),
    ...order.filter((part) => !parts.includes(part)).map((part) => `${page} lists no such ${part}`),
    ...[...graph].flatMap(([file, imports]) =>
      imports
        .filter((imported) => rank(file) >= 0 && rank(imported) > rank(file))
        .map((imported) => `${source}/${file} imports ${imported}, which is later in ${page}`),
    ),
  ];
}
