import { fileIdentity } from "../system/io";

/** What has been read from a descriptor and not yet handed out, such as half a line. */
export interface Backlog {
  readonly file: string;
  readonly bytes: number[];
  /** The last line ended at a carriage return, so a newline now belongs to it. */
  afterReturn: boolean;
}

const backlogs = new Map<number, Backlog>();

export function backlogOf(fd: number): Backlog {
  const file = fileIdentity(fd);
  const known = backlogs.get(fd);
  if (known?.file === file) return known;
  const backlog = { file, bytes: [], afterReturn: false };
  backlogs.set(fd, backlog);
  return backlog;
}

export function dropBacklog(fd: number): void {
  backlogs.get(fd)?.bytes.splice(0);
  backlogs.delete(fd);
}
