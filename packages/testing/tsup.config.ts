import { buildCommonJs, packageConfig } from "../../tsup.base";

export default { ...packageConfig(["src/index.ts"]), onSuccess: () => buildCommonJs() };
