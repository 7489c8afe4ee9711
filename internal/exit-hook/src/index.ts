export { onExit } from "./exit";
export { onSuspend, type Suspendable, suspendProcess } from "./suspend";
