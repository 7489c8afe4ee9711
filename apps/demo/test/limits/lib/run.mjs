// Usage: run.mjs REPORT PACKAGE WHAT... Appends a line of JSON to REPORT for each trial.
import { appendFileSync } from "node:fs";
import { mock } from "node:test";

const [report, name, ...trials] = process.argv.slice(2);
const { light, heavy } = await import(`../${name}.mjs`);

/** Without this, Node would end quietly when a trial waits for what can no longer happen. */
function stalled() {
  process.removeAllListeners("beforeExit");
  return new Promise((_, reject) => {
    process.once("beforeExit", () => reject(new Error("The trial would wait for ever")));
  });
}

for (const what of trials) {
  let error;
  try {
    await Promise.race([{ ...light, ...heavy }[what](), stalled()]);
  } catch (thrown) {
    error = String(thrown?.stack ?? thrown).slice(0, 4000);
  }
  mock.reset();
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  appendFileSync(report, `${JSON.stringify({ what, peak, error })}\n`);
}
process.exit();
