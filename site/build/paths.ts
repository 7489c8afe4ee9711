import { join } from "node:path";
import { root } from "../../scripts/lib/workspace";

export const site = join(root, "site");
/** The finished site. */
export const out = join(site, "dist");
