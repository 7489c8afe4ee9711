import { lazy } from "@ttykit/common";
import { koffi } from "./libc";

const PROCESS_TERMINATE = 0x1;
const PROCESS_SET_QUOTA = 0x100;

const kernel = lazy(() => {
  const library = koffi().load("kernel32.dll");
  return {
    createJob: library.func("void *CreateJobObjectW(void *, void *)"),
    openProcess: library.func("void *OpenProcess(uint32_t, int, uint32_t)"),
    assign: library.func("int AssignProcessToJobObject(void *, void *)"),
    endJob: library.func("int TerminateJobObject(void *, uint32_t)"),
    endProcess: library.func("int TerminateProcess(void *, uint32_t)"),
    close: library.func("int CloseHandle(void *)"),
  };
});

/** A process and all that it starts, which is what Windows has for a process group. */
export interface Job {
  end(): void;
  release(): void;
}

/** Call it as soon as the process has started. The handles keep its id from going to a stranger. */
export function joinJob(pid: number): Job {
  const { createJob, openProcess, assign, endJob, endProcess, close } = kernel();
  const job = createJob(null, null);
  const child = openProcess(PROCESS_TERMINATE | PROCESS_SET_QUOTA, 0, pid);
  assign(job, child);
  return {
    end() {
      endJob(job, 1);
      // In case the job refused it.
      endProcess(child, 1);
    },
    release() {
      for (const handle of [job, child]) if (handle) close(handle);
    },
  };
}
