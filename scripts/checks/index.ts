// The checks that need the packages built. Names choose among them, and with --update the
// generated files are rewritten.
import { report, type Skipped } from "../lib/workspace";
import { checkApi } from "./api";
import { checkComments } from "./comments";
import { checkDocsCode, checkLinks } from "./docs";
import { checkImports } from "./imports";
import { checkLimits } from "./limits";
import { checkDocsPrograms } from "./programs";
import { checkReleasedPrograms } from "./released";
import { checkStartup } from "./startup";
import { checkStructure } from "./structure";
import { checkWorkflows } from "./workflows";

type Findings = string[] | Skipped;

const CHECKS: Record<string, [title: string, check: () => Findings | Promise<Findings>]> = {
  imports: ["packages import only what the layering allows", checkImports],
  structure: ["imports inside a package go one way", checkStructure],
  comments: ["every export and member has a comment", checkComments],
  api: ["public types equal their snapshots", checkApi],
  docs: ["the code in the docs and examples type-checks", checkDocsCode],
  programs: ["the programs in the docs run", checkDocsPrograms],
  limits: ["the table of limits is up to date", checkLimits],
  release: ["the programs of release 1 still work", checkReleasedPrograms],
  startup: ["start-up stays within its budgets of files and bytes", checkStartup],
  workflows: ["the GitHub workflows pass actionlint", checkWorkflows],
  links: ["links in the docs lead somewhere", checkLinks],
};

const named = process.argv.slice(2).filter((word) => word !== "--update");
for (const name of named.length > 0 ? named : Object.keys(CHECKS)) {
  const [title, check] = CHECKS[name] ?? [
    name,
    () => [`There is no such check. Choose from ${Object.keys(CHECKS).join(", ")}.`],
  ];
  report(title, await check());
}
