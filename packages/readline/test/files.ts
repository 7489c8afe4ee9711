import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** An empty directory that lasts as long as the test. */
export function temporaryDirectory(): string {
  const directory = mkdtempSync(join(tmpdir(), "ttykit-"));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const crlf = (text: string) => text.replaceAll("\n", "\r\n");

/** The ways in which editors and other systems save a text. */
export const SAVED_FORMS: [name: string, save: (text: string) => Buffer][] = [
  ["UTF-8", (text) => Buffer.from(text)],
  ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["CRLF", (text) => Buffer.from(crlf(text))],
  ["CRLF cut before its last LF", (text) => Buffer.from(crlf(text).slice(0, -1))],
  ["no last newline", (text) => Buffer.from(text.slice(0, -1))],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ["UTF-16 as Windows saves it", (text) => utf16(`\ufeff${crlf(text)}`)],
  ["big-endian UTF-16", (text) => utf16(`\ufeff${text}`).swap16()],
  ["unmarked UTF-16 with no last newline", (text) => utf16(text.slice(0, -1))],
];
