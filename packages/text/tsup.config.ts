import type { Options } from "tsup";
import { packageConfig } from "../../tsup.base";
import { splitBuild } from "../../tsup.split";

export default ({ dts }: Options): Options => ({
  ...packageConfig(["src/index.ts"]),
  ...(!dts && splitBuild(["text/fuzzy/", "text/decode"])),
});
