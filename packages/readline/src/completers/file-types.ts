import type { Dirent } from "node:fs";
import type { FileType } from "../completer-types";
import { fs } from "../files/io";

/** What an entry of a folder is. Only a link or a plain file costs a system call. */
export async function fileTypeOf(path: string, entry: Dirent): Promise<FileType> {
  if (entry.isDirectory()) return "directory";
  if (entry.isFIFO()) return "pipe";
  if (entry.isSocket()) return "socket";
  if (entry.isBlockDevice()) return "block-device";
  if (entry.isCharacterDevice()) return "character-device";
  const target = await fs()
    .promises.stat(path)
    .catch(() => undefined);
  if (entry.isSymbolicLink()) return target ? "link" : "broken-link";
  const runs =
    process.platform === "win32" ? /\.(com|exe|bat|cmd)$/i.test(path) : (target?.mode ?? 0) & 0o111;
  return runs ? "executable" : "file";
}
