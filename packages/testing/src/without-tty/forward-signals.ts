import { builtin, lazy, sharedState } from "@ttykit/common";
import { hasOwnListener, isWatchingForStop, raise } from "@ttykit/exit-hook";

const PASSED_ON = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/**
 * Every installed copy uses the listeners of the first. With a set each, they would take one
 * another for the program's own, and no signal would be fatal.
 */
const forwarding = lazy(() =>
  sharedState("testing-signals.1", () => ({
    /** The process groups of running children, each with the signals that would have ended us. */
    groups: new Map<number, Set<NodeJS.Signals>>(),
    listen: setListeners,
  })),
);

/**
 * A child in a session of its own hears nothing from our terminal, so signals are passed on to it.
 * Call the result once it has ended. If it died of a signal that was meant to end this process
 * too, this process then dies of it, as a shell would.
 */
export function forwardSignals(group: number): (diedOf: NodeJS.Signals | null) => void {
  const { groups, listen } = forwarding();
  const fatal = new Set<NodeJS.Signals>();
  if (groups.size === 0) listen("prependListener");
  groups.set(group, fatal);
  return (diedOf) => {
    groups.delete(group);
    // On Windows no child dies of a signal: passing one on kills it.
    const signal = process.platform === "win32" ? [...fatal][0] : diedOf;
    const mustDie = signal && fatal.has(signal);
    if (groups.size === 0 || mustDie) listen("off");
    // The exit hook hears it at once: the process might end before a real signal reached it.
    if (mustDie && !process.emit(signal, signal)) raise(signal);
  };
}

export function signalGroup(group: number, signal: NodeJS.Signals): void {
  try {
    if (process.platform === "win32") killTree(group);
    else process.kill(-group, signal);
  } catch {
    // Every process of the group has ended already.
  }
}

/** Windows has neither process groups nor signals, but it knows each process's parent. */
function killTree(pid: number): void {
  const taskkill = `${process.env.SystemRoot ?? "C:\\Windows"}\\System32\\taskkill.exe`;
  const options = { stdio: "ignore", windowsHide: true } as const;
  const args = ["/f", "/t", "/pid", String(pid)];
  if (builtin("node:child_process").spawnSync(taskkill, args, options).status !== 0)
    process.kill(pid);
}

function setListeners(method: "prependListener" | "off"): void {
  const emitter: NodeJS.EventEmitter = process;
  for (const signal of PASSED_ON) emitter[method](signal, passOn);
  emitter[method]("SIGTSTP", suspend);
  emitter[method]("exit", killAll);
}

function passOn(signal: NodeJS.Signals): void {
  // The exit hook waits to be the only listener. It will be, when the signal is raised again.
  const isFatal = !hasOwnListener(signal, 1);
  for (const [group, fatal] of forwarding().groups) {
    if (isFatal) fatal.add(signal);
    signalGroup(group, signal);
  }
}

/** The system ignores SIGTSTP for a group with no terminal, hence SIGSTOP. */
function suspend(): void {
  if (process.listenerCount("SIGTSTP") > (isWatchingForStop() ? 2 : 1)) return;
  signalAll("SIGSTOP");
  process.off("SIGTSTP", suspend);
  // The exit hook's listener stops the process itself, once it has put the terminal back.
  if (!process.emit("SIGTSTP", "SIGTSTP")) process.kill(process.pid, "SIGTSTP");
  process.prependListener("SIGTSTP", suspend);
  signalAll("SIGCONT");
}

function killAll(): void {
  signalAll("SIGKILL");
}

function signalAll(signal: NodeJS.Signals): void {
  for (const group of forwarding().groups.keys()) signalGroup(group, signal);
}
