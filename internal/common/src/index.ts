export { brand } from "./brand";
export { callSite, fromCallSite } from "./call-site";
export { CodedError } from "./coded-error";
export { escapeRegex } from "./escape-regex";
export { expandHome } from "./home";
export { builtin, descriptorStatus, lazy, loadPackage, resolvePackage } from "./lazy";
export { editDistance, nearestName } from "./nearest";
export { checkOptions, type OptionRules } from "./options";
export {
  afterDelay,
  afterEitherDelay,
  afterTurn,
  realNow,
  stopwatch,
  type Timer,
} from "./real-time";
export { renameWithRetry, sleepSync } from "./rename";
export { sharedState } from "./shared-state";
export { describeError, errorCode, messageOf, systemReason } from "./system-error";
export { checkChoice, checkDuration, checkInteger, checkString, show } from "./values";
export { warningsPrinted, warnOnce } from "./warning";
export {
  findWindowsProgram,
  spawnProgram,
  splitWindowsSetting,
  windowsCommand,
  windowsVariable,
} from "./windows-program";
