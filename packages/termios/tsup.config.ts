import { buildCommonJs, packageConfig } from "../../tsup.base";

// Each entry is one file, which starts faster than two that share a third.
export default {
  ...packageConfig(["src/index.ts", "src/cli.ts"]),
  splitting: false,
  onSuccess: () => buildCommonJs(),
};
