// Builds the site into site/dist.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  Application,
  Comment,
  CommentTag,
  Converter,
  IndexEvent,
  JSX,
  ReflectionKind,
} from "typedoc";
import { entryPoints, libraries } from "../../scripts/lib/workspace";
import { bundleForBrowser } from "./bundle";
import { SOURCES_TITLE, stagePages } from "./pages";
import { out, site } from "./paths";

const h = JSX.createElement;
const API = "API reference";

/** The source of each entry point, and the name that users import it by. */
const entries = new Map(
  libraries.flatMap((library) =>
    entryPoints(library).map(({ specifier }) => {
      const part = join(library.directory, "src", specifier.slice(library.manifest.name.length));
      return [existsSync(part) ? join(part, "index.ts") : `${part}.ts`, specifier] as const;
    }),
  ),
);

async function generate(staged: string): Promise<void> {
  const app = await Application.bootstrap({
    name: "ttykit",
    readme: join(staged, "README.md"),
    projectDocuments: stagePages(staged).map((path) => path.replaceAll("\\", "/")),
    entryPoints: [...entries.keys()].map((path) => path.replaceAll("\\", "/")),
    tsconfig: join(site, "tsconfig.api.json"),
    // `npm run typecheck` has that job.
    skipErrorChecking: true,
    disableSources: true,
    // What a class or an interface inherits from Node is Node's to describe.
    excludeExternals: true,
    // The packages export few names on purpose.
    validation: { notExported: false },
    searchInComments: true,
    searchInDocuments: true,
    searchGroupBoosts: { Guides: 2, Packages: 2, Documents: 2, Functions: 2, Properties: 0.4 },
    sortEntryPoints: false,
    groupOrder: ["Guides", "Packages", API, "Project", "Functions", "Classes", "*"],
    navigation: { includeGroups: true, includeFolders: false },
    headings: { readme: false, document: false },
    highlightLanguages: ["ts", "js", "json", "sh", "diff", "html", "yaml", "python", "perl"],
    ignoredHighlightLanguages: ["mermaid"],
    customCss: join(site, "page", "site.css"),
    hideGenerator: true,
    logLevel: "Warn",
  });

  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    const names = [...entries.values()];
    for (const module of project.getChildrenByKind(ReflectionKind.Module)) {
      module.name = names.shift() ?? module.name;
      module.comment ??= new Comment();
      module.comment.blockTags.push(new CommentTag("@group", [{ kind: "text", text: API }]));
    }
  });
  // An icon of its own keeps the browser from asking the host's root for one.
  app.renderer.hooks.on("head.end", () => h("link", { rel: "icon", href: "data:," }));
  app.renderer.hooks.on("head.end", ({ page }) => {
    const style = h("link", { rel: "stylesheet", href: "assets/shell.css" });
    const script = h("script", { defer: true, src: "assets/shell.js" });
    return h(JSX.Fragment, null, page.url === "index.html" && [style, script]);
  });
  // A search should find the manual before the members that share its words, and no source file.
  app.renderer.on(IndexEvent.PREPARE_INDEX, (index) => {
    index.searchFieldWeights.document = 4;
    for (const [at, result] of [...index.searchResults.entries()].reverse()) {
      if (result.parent?.name === SOURCES_TITLE) index.removeResult(at);
    }
  });

  const project = await app.convert();
  if (project) await app.generateDocs(project, out);
  if (!project || app.logger.hasErrors()) throw new Error("TypeDoc could not build the site");
}

const staged = mkdtempSync(join(tmpdir(), "ttykit-site-"));
try {
  await generate(staged);
} finally {
  rmSync(staged, { recursive: true });
}
await bundleForBrowser({
  entryPoints: { shell: join(site, "page", "main.ts") },
  outdir: join(out, "assets"),
  minify: true,
});
console.log(`Open ${join(out, "index.html")}`);
