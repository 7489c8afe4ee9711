/** What bash's commands such as `complete-username` and `dabbrev-expand` offer. */
import { editDistance, expandHome } from "@ttykit/common";
import { tokenize } from "@ttykit/shellwords";
import type { Completer, CompletionSource } from "../completer-types";
import { fs } from "../files/io";
import type { History } from "../history/history";
import { completePaths } from "./paths";
import { SHELL_OPERATORS, shellWordAt } from "./shell-word";

type Env = Readonly<Record<string, string | undefined>>;

export function completerFor(source: CompletionSource, env: Env, history: History): Completer {
  switch (source) {
    case "filename":
      return completePaths();
    case "spelling":
      return correctPath;
    case "variable":
      return fromNames(/\w*$/, () => Object.keys(env).sort());
    case "username":
      return fromNames(/[\w.-]*$/, () =>
        linesOf("/etc/passwd")
          .map((line) => line.replace(/:.*/, ""))
          .sort(),
      );
    case "hostname":
      return fromNames(/[\w.-]*$/, () =>
        linesOf(env.HOSTFILE || "/etc/hosts")
          .flatMap((line) => line.split(/\s+/).filter((word) => !/^[\d.]+$|:/.test(word)))
          .sort(),
      );
    case "history":
      return fromNames(WORD, (typed) => historyWords(history, typed).sort());
    case "recent":
      return fromNames(WORD, (typed) => historyWords(history, typed), "");
  }
}

const WORD = /[^\s;|&<>()]*$/;
// Only the end of the line is looked at, so that a huge one costs nothing.
const LONGEST_WORD = 1000;

function fromNames(word: RegExp, names: (typed: string) => string[], suffix?: string): Completer {
  return ({ line, cursor }) => {
    const [typed = ""] = word.exec(line.slice(Math.max(0, cursor - LONGEST_WORD), cursor)) ?? [];
    const candidates = names(typed).flatMap((value) =>
      value.startsWith(typed) ? { value, suffix } : [],
    );
    return { start: cursor - typed.length, end: cursor, candidates };
  };
}

/** The words, as they were typed, of the entries that hold a text. The newest entry comes first. */
function historyWords(history: History, text: string): string[] {
  return history
    .entries()
    .filter((entry) => entry.includes(text))
    .reverse()
    .flatMap((entry) => tokenize(entry, { operators: SHELL_OPERATORS }).map((token) => token.raw));
}

function linesOf(file: string): string[] {
  const lines = fs().existsSync(file) ? fs().readFileSync(file, "utf8").split("\n") : [];
  return lines.map((line) => line.replace(/#.*/, "").trim()).filter(Boolean);
}

/** Mends each name of a path that is one slip away from a name in its folder. */
const correctPath: Completer = async ({ line, cursor }) => {
  const { start, end, prefix } = shellWordAt(line, cursor);
  let path = "";
  for (const [part] of prefix.matchAll(/[^/]+|\//g)) {
    const exists = fs().existsSync(expandHome(path + part));
    const names = exists
      ? [part]
      : await fs()
          .promises.readdir(expandHome(path || "."))
          .catch(() => []);
    const name = names.find((other) => editDistance(part, other) <= 1);
    if (name === undefined) return undefined;
    path += name;
  }
  return { start, end, quoting: "shell", candidates: [{ value: path, suffix: "" }] };
};
