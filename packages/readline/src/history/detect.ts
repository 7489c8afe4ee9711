import { builtin } from "@ttykit/common";
import { decodeLines, encodingOf, HEAD_BYTES } from "./bytes";
import { fish, libedit, node, promptToolkit, python, withoutZshEscapes, zsh } from "./foreign";
import { type Format, opensWithStamp, PLAIN, STAMPED } from "./format";

/** The kinds of history file, most of them by the program that writes them. */
export type HistoryFormat =
  | "stamped"
  | "plain"
  | "bash"
  | "zsh"
  | "fish"
  | "psql"
  | "prompt_toolkit"
  | "python"
  | "node"
  | "libedit";

/** Each is given the file's bytes. */
const FORMATS: Readonly<Record<HistoryFormat, (bytes: Buffer) => Format>> = {
  stamped: () => STAMPED,
  plain: () => PLAIN,
  bash: () => PLAIN,
  zsh: (bytes) => zsh(bytes.length === 0 || ZSH_TIME.test(searchable(bytes))),
  fish,
  psql: () => PLAIN,
  prompt_toolkit: promptToolkit,
  python,
  node,
  libedit,
};

export function formatNames(): HistoryFormat[] {
  return Object.keys(FORMATS) as HistoryFormat[];
}

const ZSH_TIME = /(?:^|\n): *\d+:\d+;/;

/**
 * The format to read and write a file in. What the bytes prove comes first, then the program's
 * choice, then what the file's name or its bytes suggest. Throws if the choice cannot be right.
 */
export function chooseFormat(
  bytes: Buffer,
  path: string,
  named: HistoryFormat | undefined,
): Format {
  const head = decodeLines(bytes.subarray(0, HEAD_BYTES), PLAIN);
  const isEmpty = bytes.length <= HEAD_BYTES && head.trim() === "";
  if (isEmpty) return FORMATS[named ?? formatByName(path) ?? "stamped"](Buffer.alloc(0));
  const proven = formatByOpening(head) ?? formatByTimes(bytes);
  if (!named) return FORMATS[proven ?? formatByName(path) ?? formatByTraces(bytes)](bytes);
  return FORMATS[reconcile(named, proven)](bytes);
}

function reconcile(named: HistoryFormat, proven: HistoryFormat | undefined): HistoryFormat {
  if (proven === named) return named;
  if (proven === undefined) {
    if (!["fish", "prompt_toolkit", "libedit"].includes(named)) return named;
    throw new Error(`it is not in the ${named} format`);
  }
  // These programs have two formats.
  if (proven === "stamped" && named === "bash") return proven;
  if (proven === "libedit" && (named === "psql" || named === "python")) return proven;
  // A line that somebody typed can look like a time.
  const mayBeTyped = proven === "stamped" || proven === "zsh";
  if (mayBeTyped && ["plain", "psql", "python", "node", "zsh"].includes(named)) return named;
  throw new Error(`its format is ${proven}, not ${named}`);
}

function formatByOpening(head: string): HistoryFormat | undefined {
  if (opensWithStamp(head)) return "stamped";
  if (/^\n*: *\d+:\d+;/.test(head)) return "zsh";
  if (/^\n*- cmd: /.test(head)) return "fish";
  if (/^\n*# \d{4}-\d\d-\d\d \d\d:[^\n]*\n\+/.test(head)) return "prompt_toolkit";
  return /^_HiStOrY_V2_(?:\n|$)/.test(head) ? "libedit" : undefined;
}

/** bash and zsh start to write times when they are told to, which may be far into a file. */
function formatByTimes(bytes: Buffer): HistoryFormat | undefined {
  const [, stamp, time] =
    /[\r\n](?:(#\d{9,10}[ \t]*[\r\n])|(: \d{9,10}:\d+;))/.exec(searchable(bytes)) ?? [];
  if (stamp) return "stamped";
  return time ? "zsh" : undefined;
}

function formatByName(path: string): HistoryFormat | undefined {
  const [, program] =
    /(?:^|[\\/])\.?(bash|zsh|fish|psql|python|node_repl)_history$/.exec(path) ?? [];
  if (program) return program === "node_repl" ? "node" : (program as HistoryFormat);
  return /(?:^|[\\/])\.(?:zhistory|histfile)$/.test(path) ? "zsh" : undefined;
}

function formatByTraces(bytes: Buffer): HistoryFormat {
  if (encodingOf(bytes) !== "utf-8") return "plain";
  const { isUtf8 } = builtin("node:buffer");
  if (bytes.includes(0x83) && !isUtf8(bytes) && isUtf8(withoutZshEscapes(bytes))) return "zsh";
  // A CRLF that leaves a statement open, in a file whose last line ends in LF alone.
  const isMixed = bytes.at(-1) === 0x0a && bytes.at(-2) !== 0x0d && bytes.includes("\r\n");
  return isMixed && /(?:[([{]|"""|''')\r\n|[:,\\]\r\n[ \t]/.test(searchable(bytes))
    ? "python"
    : "plain";
}

/** Text in which ASCII can be looked for, made as cheaply as the encoding allows. */
function searchable(bytes: Buffer): string {
  return encodingOf(bytes) === "utf-8" ? bytes.toString("latin1") : decodeLines(bytes, PLAIN);
}
