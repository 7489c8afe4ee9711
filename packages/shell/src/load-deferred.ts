import { type Print, printAbovePromptsWith } from "./session/writer";

/** Imports a file of `deferred/` at its first need. One that fails to load is tried again. */
function loader<Part extends object>(load: () => Promise<Part & { print?: Print }>) {
  let part: Part | undefined;
  return async (): Promise<Part> => {
    if (part) return part;
    const loaded = await load();
    if (loaded.print) printAbovePromptsWith(loaded.print);
    part = loaded;
    return part;
  };
}

export const loadCompletion = loader(() => import("./deferred/completion"));
export const loadHelp = loader(() => import("./deferred/help"));
export const loadInteractive = loader(() => import("./deferred/interactive"));
export const loadJson = loader(() => import("./deferred/json"));
export const loadPrograms = loader(() => import("./deferred/programs"));
export const loadReports = loader(() => import("./deferred/reports"));
export const loadResults = loader(() => import("./deferred/results"));
export const loadScripts = loader(() => import("./deferred/scripts"));
export const loadSystem = loader(() => import("./deferred/system"));
