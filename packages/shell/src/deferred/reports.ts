export { print } from "@ttykit/terminal";
export { reportError } from "../report/report-error";
export { printUsage, printWarnings } from "../report/warnings";
