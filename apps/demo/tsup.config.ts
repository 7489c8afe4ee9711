import { packageConfig } from "../../tsup.base";

export default packageConfig(["src/main.ts"]);
