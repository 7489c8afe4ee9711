import { browserBuild, packageConfig } from "../../tsup.base";

export default { ...packageConfig(["src/index.ts"]), ...browserBuild };
