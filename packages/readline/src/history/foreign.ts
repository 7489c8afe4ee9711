/** The history files of other programs, each read and written as that program does it. */
import { builtin } from "@ttykit/common";
import { eachLine, endLine, type Format, guardLine, unguardLine } from "./format";

/** For formats in which a line that ends in `mark` goes on in the next. */
function readContinued(text: string, mark: string, keep: Parameters<Format["read"]>[1]): void {
  let open: { entry: string; line: number } | undefined;
  eachLine(text, (line, index) => {
    const { entry, line: first } = open ?? { entry: "", line: index };
    open = line.endsWith(mark)
      ? { entry: `${entry}${line.slice(0, -1)}\n`, line: first }
      : undefined;
    if (!open) keep(entry + line, first);
  });
  if (open) keep(open.entry.slice(0, -1), open.line);
}

/** Changes bytes as a string of one character a byte. */
const recode = (bytes: Buffer, change: (text: string) => string) =>
  Buffer.from(change(bytes.toString("latin1")), "latin1");

const flip = (byte: string) => String.fromCharCode(byte.charCodeAt(0) ^ 0x20);
const isUtf8 = (line: string) => builtin("node:buffer").isUtf8(Buffer.from(line, "latin1"));

/** zsh writes some bytes as 0x83 and the byte with one bit flipped, which is never valid UTF-8. */
export function withoutZshEscapes(bytes: Buffer): Buffer {
  if (!bytes.includes(0x83)) return bytes;
  const restore = (line: string) => line.replace(/\x83([ \x80-\xbf])/g, (_, byte) => flip(byte));
  const isForeign = (line: string) =>
    !line.includes("\x83") || (isUtf8(line) && !/(?<![\x80-\xff])\x83/.test(line));
  return recode(bytes, (text) =>
    text.replace(/[^\n]+/g, (line) => (isForeign(line) ? line : restore(line))),
  );
}

/** With `extended`, entries are written after their time, as under `setopt extended_history`. */
export function zsh(extended: boolean): Format {
  return {
    read: (text, keep) =>
      readContinued(text, "\\", (entry, line) => {
        const command = entry.replace(/^(?:: *\d+:\d+;|\\(?=:))/, "");
        keep(command.endsWith(" ") ? command.replace(/(\\ *) $/, "$1") : command, line);
      }),
    write(entry, seconds, newline) {
      const start = extended ? `: ${seconds}:0;` : entry.startsWith(":") ? "\\" : "";
      // The space keeps a last backslash from joining the next entry.
      const lines = (start + entry.replace(/\\ *$/, "$& ")).replaceAll("\n", `\\${newline}`);
      return endLine(lines, newline);
    },
    unescape: withoutZshEscapes,
    escape: (bytes) =>
      recode(bytes, (text) => text.replace(/[\0\x83-\xa2]/g, (byte) => `\x83${flip(byte)}`)),
  };
}

export const fish = (): Format => ({
  read: (text, keep) =>
    eachLine(text, (line, index) => {
      if (!line.startsWith("- cmd: ")) return;
      keep(
        line.slice(7).replace(/\\([\\n])/g, (_, escaped) => (escaped === "n" ? "\n" : "\\")),
        index,
      );
    }),
  write(entry, seconds, newline) {
    const command = entry.replaceAll("\\", "\\\\").replaceAll("\n", "\\n");
    return `${endLine(`- cmd: ${command}`, newline)}  when: ${seconds}${newline}`;
  },
});

export const promptToolkit = (): Format => ({
  read(text, keep) {
    let lines: string[] = [];
    let first = 0;
    eachLine(text, (line, index) => {
      if (line.startsWith("+")) return void lines.push(line.slice(1));
      if (lines.length === 0) return;
      keep(lines.join("\n"), first);
      lines = [];
      first = index;
    });
    keep(lines.join("\n"), first);
  },
  write(entry, seconds, newline) {
    const offset = new Date(seconds * 1000).getTimezoneOffset() * 60;
    const time = new Date((seconds - offset) * 1000).toISOString().slice(0, 19).replace("T", " ");
    const lines = ["", `# ${time}.000000`, ...entry.split("\n").map((line) => `+${line}`)];
    return lines.map((line) => endLine(line, newline)).join("");
  },
});

/** Python 3.13 ends the inner lines of an entry in CRLF. Decoding would drop the CR, so it is renamed. */
export const python = (): Format => ({
  usesCr: true,
  unescape: (bytes) => recode(bytes, (text) => text.replaceAll("\r\n", "\x01\n")),
  read: (text, keep) =>
    readContinued(text, "\x01", (entry, line) => {
      // The last line of a block holds only the indentation that was offered for it.
      keep(
        entry
          .replace(/\n[ \t]+$/, "")
          .split("\n")
          .map(unguardLine)
          .join("\n"),
        line,
      );
    }),
  write: (entry) => `${entry.replaceAll("\r", "").split("\n").map(guardLine).join("\r\n")}\n`,
});

/** From Node 24 on, the lines of one entry are in reverse order, with CRs between them. */
export const node = (): Format => ({
  usesCr: true,
  newestFirst: true,
  read: (text, keep) =>
    eachLine(text, (line, index) =>
      keep(unguardLine(line).split("\r").reverse().join("\n"), index),
    ),
  write: (entry, _, newline) =>
    guardLine(
      entry
        .replace(/^[\r\n]+/, "")
        .split(/\r?\n/)
        .reverse()
        .join("\r"),
    ) + newline,
});

/** What Python, psql and others write where libedit stands in for GNU readline, as on macOS. */
export const libedit = (): Format => ({
  header: "_HiStOrY_V2_",
  read: (text, keep) =>
    eachLine(text, (line, index) => {
      if (index > 0)
        keep(
          line.replace(/(?:\\(?:[0-7]{3}|M[-^].|\^.|\\))+/g, fromVis).replaceAll("\x01", "\n"),
          index,
        );
    }),
  write(entry, _, newline) {
    const octal = (character: string) =>
      `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
    return entry.replace(/[\0- \\\x7f]/g, octal) + newline;
  },
});

/** A run of the escapes of vis(3), each of which stands for a byte. */
function fromVis(escapes: string): string {
  const bytes = [...escapes.matchAll(/\\(?:([0-7]{3})|(M?)([-^])(.)|\\)/g)].map(
    ([, octal, meta, kind, character = "\\"]) => {
      if (octal) return Number.parseInt(octal, 8);
      return (character.charCodeAt(0) ^ (kind === "^" ? 0x40 : 0)) | (meta ? 0x80 : 0);
    },
  );
  return Buffer.from(bytes).toString();
}
