import type { Options } from "tsup";
import { packageConfig } from "../../tsup.base";
import { splitBuild } from "../../tsup.split";
import { AFTER_FIRST_PROMPT, boxEntry, untilDrawn } from "../readline/tsup.config";

/** What `intro`, `log` and a `text` or `password` question do not call before they are drawn. */
// biome-ignore format: a list
const AFTER_FIRST_QUESTION = [
  ...AFTER_FIRST_PROMPT,
  "prompt/kinds/confirm", "prompt/kinds/key", "prompt/kinds/menu", "prompt/kinds/multiselect",
  "prompt/kinds/number", "prompt/kinds/select", "prompt/output/typewrite", "prompt/tasks/",
  "prompt/question/ask-plain", "prompt/question/ask-widget", "prompt/question/loading",
  "prompt/question/summary", "prompt/prompter", "prompt/match-name",
  "prompt/validation/rules", "prompt/validation/validate#runSteps", "terminal/open-terminal",
];

const FIRST_QUESTION = untilDrawn('text({ input, output, message: "Name" })');

export default ({ dts }: Options): Options => ({
  ...packageConfig(["src/index.ts"]),
  // No question sets an option of the input box, so its file is left out.
  ...(!dts && splitBuild(AFTER_FIRST_QUESTION, [boxEntry], FIRST_QUESTION)),
});
