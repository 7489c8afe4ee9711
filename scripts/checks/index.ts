// The checks that need the packages built. With --update, the generated files are rewritten.
import { report } from "../lib/workspace";
import { checkApi } from "./api";
import { checkDocsCode, checkLinks } from "./docs";
import { checkImports } from "./imports";

report("packages import only what the layering allows", checkImports());
report("public types equal their snapshots", checkApi());
report("the code in the docs and examples type-checks", checkDocsCode());
report("links in the docs lead somewhere", checkLinks());
