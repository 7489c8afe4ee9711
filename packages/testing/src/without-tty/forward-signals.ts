import { lazy, sharedState } from "@ttykit/common";
import { raise } from "@ttykit/exit-hook";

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
    const mustDie = diedOf !== null && fatal.has(diedOf);
    if (groups.size === 0 || mustDie) listen("off");
    if (mustDie) raise(diedOf);
  };
}

export function signalGroup(group: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-group, signal);
  } catch {
    // Every process of the group has ended already.
  }
}

function setListeners(method: "prependListener" | "off"): void {
  const emitter: NodeJS.EventEmitter = process;
  for (const signal of PASSED_ON) emitter[method](signal, passOn);
  emitter[method]("SIGTSTP", suspend);
  emitter[method]("exit", killAll);
}

function passOn(signal: NodeJS.Signals): void {
  const isFatal = process.listenerCount(signal) === 1;
  for (const [group, fatal] of forwarding().groups) {
    if (isFatal) fatal.add(signal);
    signalGroup(group, signal);
  }
}

/** The system ignores SIGTSTP for a group with no terminal, hence SIGSTOP. */
function suspend(): void {
  if (process.listenerCount("SIGTSTP") > 1) return;
  signalAll("SIGSTOP");
  process.off("SIGTSTP", suspend);
  process.kill(process.pid, "SIGTSTP");
  process.prependListener("SIGTSTP", suspend);
  signalAll("SIGCONT");
}

function killAll(): void {
  signalAll("SIGKILL");
}

function signalAll(signal: NodeJS.Signals): void {
  for (const group of forwarding().groups.keys()) signalGroup(group, signal);
}
