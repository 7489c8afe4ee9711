import { lazy, sharedState } from "@ttykit/common";
import { fileIdentity } from "./io";

/**
 * What has been read from a descriptor and not yet handed out, such as half a line that timed out.
 * A descriptor cannot take bytes back, so they wait here for the next read, by any copy of the
 * package.
 */
export interface ReadAhead {
  readonly file: string;
  readonly bytes: number[];
  /** The last line ended at a carriage return, so a newline now belongs to it. */
  afterReturn: boolean;
}

const byDescriptor = lazy(() =>
  sharedState("termios-read-ahead.1", () => new Map<number, ReadAhead>()),
);

export function readAheadOf(fd: number): ReadAhead {
  const file = fileIdentity(fd);
  const known = byDescriptor().get(fd);
  if (known?.file === file) return known;
  const readAhead = { file, bytes: [], afterReturn: false };
  byDescriptor().set(fd, readAhead);
  return readAhead;
}

export function dropReadAhead(fd: number): void {
  byDescriptor().get(fd)?.bytes.splice(0);
  byDescriptor().delete(fd);
}
