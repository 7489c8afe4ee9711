// node-pty's addon aborts the process if a child exits while its worker thread is ending. So a
// worker makes the same calls to Windows through koffi, and looks for the exit on a timer.

import { afterDelay, lazy } from "@ttykit/common";
import { koffi } from "./libc";
import type { Conpty } from "./node-pty";

const PIPE_ACCESS_DUPLEX = 0x3;
const FILE_FLAG_FIRST_PIPE_INSTANCE = 0x80000;
const PIPE_SIZE = 128 * 1024;
const PSEUDOCONSOLE_ATTRIBUTE = 0x20016;
const STARTF_USESTDHANDLES = 0x100;
const EXTENDED_STARTUPINFO_PRESENT = 0x80000;
const CREATE_UNICODE_ENVIRONMENT = 0x400;
// Offsets in a STARTUPINFOEXW.
const STARTUP = { flags: 60, attributes: 104, size: 112 };
const EXIT_POLL = 15;

const kernel = lazy(() => {
  const library = koffi().load("kernel32.dll");
  const declare = (prototype: string) => library.func(prototype.replaceAll("HANDLE", "intptr_t"));
  return {
    createPipe: declare("HANDLE CreateNamedPipeW(str16, int, int, int, int, int, int, void *)"),
    createConsole: declare("int CreatePseudoConsole(uint32_t, HANDLE, HANDLE, int, void *)"),
    resizeConsole: declare("int ResizePseudoConsole(HANDLE, uint32_t)"),
    closeConsole: declare("void ClosePseudoConsole(HANDLE)"),
    initList: declare("int InitializeProcThreadAttributeList(void *, int, int, void *)"),
    updateList: declare(
      "int UpdateProcThreadAttribute(void *, int, size_t, HANDLE, size_t, void *, void *)",
    ),
    deleteList: declare("void DeleteProcThreadAttributeList(void *)"),
    createProcess: declare(
      "int CreateProcessW(void *, void *, void *, void *, int, int, void *, str16, void *, void *)",
    ),
    wait: declare("int WaitForSingleObject(HANDLE, int)"),
    exitCode: declare("int GetExitCodeProcess(HANDLE, void *)"),
    lastError: declare("uint32_t GetLastError()"),
    close: declare("int CloseHandle(HANDLE)"),
  };
});

/** The console's own ends of its pipes, by its handle. They are held until its program starts. */
const consoles = lazy(() => new Map<number, number[]>());

const coordinates = (columns: number, rows: number) => columns + rows * 2 ** 16;
const wide = (text: string) => Buffer.from(`${text}\0`, "utf16le");
const failure = (what: string) => new Error(`${what}, error code: ${kernel().lastError()}`);

export const workerConpty: Conpty = {
  startProcess(_file, columns, rows, _debug, pipeName) {
    const { createPipe, createConsole, close } = kernel();
    const [conin, conout] = [`\\\\.\\pipe\\${pipeName}-in`, `\\\\.\\pipe\\${pipeName}-out`];
    const mode = PIPE_ACCESS_DUPLEX | FILE_FLAG_FIRST_PIPE_INSTANCE;
    const pipes = [conin, conout].map((name) =>
      createPipe(name, mode, 0, 1, PIPE_SIZE, PIPE_SIZE, 0, null),
    );
    const handle = new BigInt64Array(1);
    if (pipes.includes(-1) || createConsole(coordinates(columns, rows), ...pipes, 0, handle) < 0) {
      const error = failure("Cannot make a console");
      for (const pipe of pipes) if (pipe !== -1) close(pipe);
      throw error;
    }
    const pty = Number(handle[0]);
    consoles().set(pty, pipes);
    return { pty, conin, conout };
  },

  connect(id, commandLine, cwd, env, _ownConsole, onExit) {
    const { initList, updateList, deleteList, createProcess, close } = kernel();
    const list = Buffer.alloc(256);
    initList(list, 1, 0, BigUint64Array.of(BigInt(list.length)));
    updateList(list, 0, PSEUDOCONSOLE_ATTRIBUTE, id, 8, null, null);
    const startup = Buffer.alloc(STARTUP.size);
    startup.writeUInt32LE(STARTUP.size);
    // With no handles given, the child takes the console's and not this process's.
    startup.writeUInt32LE(STARTF_USESTDHANDLES, STARTUP.flags);
    startup.writeBigUInt64LE(koffi().address(list), STARTUP.attributes);
    const flags = EXTENDED_STARTUPINFO_PRESENT | CREATE_UNICODE_ENVIRONMENT;
    const [line, block] = [wide(commandLine), wide(`${env.join("\0")}\0`)];
    // The handles of the process and of its thread, and then their ids.
    const made = Buffer.alloc(24);
    const isMade = createProcess(null, line, null, null, 0, flags, block, cwd, startup, made);
    const error = isMade ? undefined : failure("Cannot create process");
    deleteList(list);
    for (const pipe of consoles().get(id)?.splice(0) ?? []) close(pipe);
    if (error) throw error;
    close(made.readBigInt64LE(8));
    watch(made.readBigInt64LE(0), onExit);
    return { pid: made.readUInt32LE(16) };
  },

  resize(id, columns, rows) {
    if (consoles().has(id)) kernel().resizeConsole(id, coordinates(columns, rows));
  },

  kill(id) {
    for (const pipe of consoles().get(id) ?? []) kernel().close(pipe);
    if (consoles().delete(id)) kernel().closeConsole(id);
  },
};

function watch(child: bigint, onExit: (code: number) => void): void {
  afterDelay(EXIT_POLL, () => {
    const { wait, exitCode, close } = kernel();
    if (wait(child, 0) !== 0) return watch(child, onExit);
    const code = new Int32Array(1);
    exitCode(child, code);
    close(child);
    onExit(code[0] ?? 1);
  });
}
