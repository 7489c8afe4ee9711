// The least that a trial needs, since the runtimes share no test runner.

export const isWindows = process.platform === "win32";

/** Runs one case and prints its outcome. `skip` is the reason why it cannot run here, if any. */
export async function trial(title, run, { skip } = {}) {
  if (skip) return console.log(`skipped ${title}: ${skip}`);
  try {
    await run();
    console.log(`ok      ${title}`);
  } catch (error) {
    console.log(`FAILED  ${title}\n${error.stack}`);
    process.exitCode = 1;
  }
}
