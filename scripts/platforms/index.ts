// Sets up other platforms on this machine, and runs the packed packages on each. Arguments choose
// among the platforms and the suites. `native` is the running Node, on whatever system this is.
import { packAll } from "../installs/tarballs";
import { report } from "../lib/workspace";
import { arm64Node } from "./arm64";
import { muslBun, muslNode } from "./musl";
import type { Runtime } from "./platform";
import { createProject } from "./project";
import { SUITES, type Subject } from "./suites";
import { windowsNode } from "./windows";

const PLATFORMS: Readonly<Record<string, () => Runtime>> = {
  native: () => ({
    command: [process.execPath],
    npmFlags: [],
    windows: process.platform === "win32",
  }),
  musl: muslNode,
  "musl-bun": muslBun,
  arm64: arm64Node,
  windows: windowsNode,
};

const words = process.argv.slice(2);
const names = [...Object.keys(PLATFORMS), ...Object.keys(SUITES)];
const unknown = words.find((word) => !names.includes(word));
if (unknown) {
  console.error(`There is no platform or suite "${unknown}". Choose from: ${names.join(", ")}`);
  process.exit(2);
}

/** The entries that the arguments name, or all of them. */
function chosen<Value>(table: Readonly<Record<string, Value>>): [string, Value][] {
  const named = Object.entries(table).filter(([name]) => words.includes(name));
  return named.length > 0 ? named : Object.entries(table);
}

const subjects = new Map<string, Subject>();
function subjectFor(name: string): Subject {
  const runtime = subjects.get(name)?.runtime ?? (PLATFORMS[name] as () => Runtime)();
  const subject = subjects.get(name) ?? { runtime, project: createProject(name, runtime) };
  subjects.set(name, subject);
  return subject;
}

packAll();
for (const [platform] of chosen(PLATFORMS)) {
  for (const [title, suite] of chosen(SUITES)) {
    const attempt = async () => suite(subjectFor(platform), () => subjectFor("native"));
    report(`${platform}: ${title}`, await attempt().catch((error: Error) => [error.message]));
    if (!subjects.has(platform)) break;
  }
}
