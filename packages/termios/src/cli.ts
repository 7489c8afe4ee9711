import { closeSync, writeFileSync } from "node:fs";
import { errorCode } from "@ttykit/common";
import { TermiosError } from "./errors";
import { stty } from "./stty/stty";

function run(): number {
  try {
    writeFileSync(1, stty(0, process.argv.slice(2)));
    return 0;
  } catch (error) {
    if (errorCode(error) === "EPIPE") return 0;
    const isUsage = error instanceof TermiosError && error.code === "INVALID_ARGUMENT";
    const advice = isUsage ? " (see ttykit-stty --help)" : "";
    writeFileSync(2, `ttykit-stty: ${(error as Error).message}${advice}\n`);
    return 1;
  }
}

const status = run();
// As it exits, Node puts back the settings of whichever of these it can still reach.
for (const fd of [0, 1, 2]) closeSync(fd);
process.exit(status);
