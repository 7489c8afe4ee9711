// The checks that need the packages built. With --update, the generated files are rewritten.
import { report } from "../lib/workspace";
import { checkApi } from "./api";
import { checkDocsCode, checkLinks } from "./docs";
import { checkImports } from "./imports";
import { checkLimits } from "./limits";

report("packages import only what the layering allows", checkImports());
report("public types equal their snapshots", checkApi());
report("the code in the docs and examples type-checks", checkDocsCode());
report("the table of limits is up to date", checkLimits());
report("links in the docs lead somewhere", checkLinks());
