export { print } from "@ttykit/terminal";
export { runScript } from "../script/run-script";
