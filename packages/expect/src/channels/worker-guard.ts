import type { Socket } from "node:net";
import { builtin, lazy } from "@ttykit/common";

// Each line is the whole list of children. When the pipe closes, those on the last line are ended
// as `endChildren` would end them. It runs in the background, so that nobody has to reap it.
const SCRIPT = `{
  while read -r line; do children=$line; done <&3
  [ -n "$children" ] || exit
  groups=$children
  for stat in /proc/[0-9]*/stat; do
    read -r line <"$stat" || continue
    set -- \${line##*) }
    case " $children " in *" $4 "*) groups="$groups $3" ;; esac
  done
  for group in $groups; do kill -HUP "-$group"; kill -CONT "-$group"; done
  sleep "$0"
  for group in $children; do kill -KILL "-$group"; done
} &`;

/** How long a child has between SIGHUP and SIGKILL when its parent ends, in milliseconds. */
export const EXIT_GRACE = 200;

const guard = lazy(() => {
  if (builtin("node:worker_threads").isMainThread) return undefined;
  const shell = builtin("node:child_process").spawn(
    "/bin/sh",
    ["-c", SCRIPT, String(EXIT_GRACE / 1000)],
    {
      cwd: "/",
      env: { PATH: `/bin:/usr/bin:${process.env.PATH}` },
      stdio: ["ignore", "ignore", "ignore", "pipe"],
      detached: true,
    },
  );
  // With no shell, the children still lose their terminal.
  shell.on("error", () => {}).unref();
  const pipe = shell.stdio?.[3] as Socket | undefined;
  pipe?.on("error", () => {}).unref();
  return pipe;
});

/**
 * A worker that is terminated runs no more JavaScript, and so no exit hook. But its pipes are
 * closed, so one small shell for each worker waits for that, and then ends these children.
 */
export function guardChildren(pids: Iterable<number>): void {
  guard()?.write(`${[...pids].join(" ")}\n`);
}
