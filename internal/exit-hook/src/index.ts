export { hasOwnListener, onExit, stayKillable } from "./exit";
export { guardExitAfterHangUp } from "./hang-up";
export { processGroups } from "./process-groups";
export { raise } from "./raise";
export { isWatchingForStop, onSuspend, type Suspendable, suspendProcess } from "./suspend";
