import { systemTable } from "./libc";

export const EINTR = 4;
export const EIO = 5;
export const EBADF = 9;

/** Whether a read or write only came too early. */
export function isTemporary(errno: number): boolean {
  return errno === EINTR || errno === systemTable().constants.EAGAIN;
}
