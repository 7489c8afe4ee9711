import { fileIdentity, isTerminal } from "../system/io";

/**
 * Standard input, if `fd` is its terminal and it believes itself raw. Node remembers the settings
 * from before `setRawMode(true)` and puts them back later, so a mode has to keep that memory true.
 */
export function rawStdin(fd: number): NodeJS.ReadStream | undefined {
  if (!isTerminal(0)) return undefined;
  if (fd !== 0 && fileIdentity(fd) !== fileIdentity(0)) return undefined;
  return process.stdin.isRaw ? process.stdin : undefined;
}
