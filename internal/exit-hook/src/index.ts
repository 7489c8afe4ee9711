export { onExit } from "./exit";
export { guardExitAfterHangUp } from "./hang-up";
export { onSuspend, type Suspendable, suspendProcess } from "./suspend";
