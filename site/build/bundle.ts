import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { root } from "../../scripts/lib/workspace";

/** What `esbuild --bundle --platform=browser` does for a user who has installed the packages. */
export function bundleForBrowser(options: BuildOptions) {
  return build({
    bundle: true,
    platform: "browser",
    // The demo depends on every package. The site's tsconfig would lead to their sources.
    nodePaths: [join(root, "apps", "demo", "node_modules")],
    tsconfigRaw: {},
    ...options,
  });
}
