import { builtin, lazy } from "@ttykit/common";
import { onExit } from "@ttykit/terminal";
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
    endJobAddress: library.symbol("TerminateJobObject"),
    endProcess: library.func("int TerminateProcess(void *, uint32_t)"),
    close: library.func("int CloseHandle(void *)"),
  };
});

const hooks = lazy(() => {
  const declare = (verb: string) =>
    koffi().load(null).func(`int napi_${verb}_env_cleanup_hook(void *, void *, void *)`);
  return { add: declare("add"), remove: declare("remove") };
});

/** A process and all that it starts, which is what Windows has for a process group. */
export interface Job {
  end(): void;
  release(): void;
}

/** Call it as soon as the process has started. Until `release`, the job ends when this thread does. */
export function joinJob(pid: number): Job {
  const { createJob, openProcess, assign, endJob, endProcess, close } = kernel();
  const job = createJob(null, null);
  const child = openProcess(PROCESS_TERMINATE | PROCESS_SET_QUOTA, 0, pid);
  assign(job, child);
  const end = () => {
    endJob(job, 1);
    // In case the job refused it.
    endProcess(child, 1);
  };
  const withdraw = builtin("node:worker_threads").isMainThread ? onExit(end) : endWithWorker(job);
  return {
    end,
    release() {
      withdraw();
      for (const handle of [job, child]) if (handle) close(handle);
    },
  };
}

/**
 * A worker that is terminated runs no more JavaScript, so Node itself ends the job as it cleans up.
 * It passes only the handle, and any exit code will do.
 */
function endWithWorker(job: unknown): () => void {
  const args = [koffi().node.env, kernel().endJobAddress, job];
  hooks().add(...args);
  return () => hooks().remove(...args);
}
