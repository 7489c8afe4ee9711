// The browser build of a package takes Node's globals from here, and so defines none in the page.
import { sharedState } from "../shared-state";
import { Buffer as PageBuffer } from "./buffer";
import { createProcess } from "./process";
import * as pageTimers from "./timers";

// Jest's jsdom and Electron ask for the browser build too, and have the real things.
const node = typeof globalThis.process?.getBuiltinModule === "function" && globalThis.process;

export const process = node || sharedState("page-process.1", createProcess);

export const Buffer = node ? node.getBuiltinModule("node:buffer").Buffer : PageBuffer;

export const { setImmediate, clearImmediate } = node
  ? node.getBuiltinModule("node:timers")
  : pageTimers;
