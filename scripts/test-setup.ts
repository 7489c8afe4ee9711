import type { TestProject } from "vitest/node";
import { runTool, tryTool } from "./tools.mjs";

/** Runs once, before any test. In a package's folder, turbo builds only what that package needs. */
export function setup(project: TestProject): void {
  // No test uses TLS, and reading these certificates doubles the time that Node takes to start.
  delete process.env.NODE_EXTRA_CA_CERTS;

  // Tests run built programs. turbo sets this for a task, and has then built them.
  if (process.env.TURBO_HASH) return;
  const options = { cwd: process.cwd(), quiet: true };
  runTool("turbo", ["run", "bundle"], options);
  // A build that fails is reported, and the watch goes on.
  project.onTestsRerun(() => void tryTool("turbo", ["run", "bundle"], options));
}
