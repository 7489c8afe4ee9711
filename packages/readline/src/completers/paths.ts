import type { Dirent } from "node:fs";
import { checkOptions, expandHome, type OptionRules } from "@ttykit/common";
import type { Candidate, Completer, CompletionPreferences } from "../completer-types";
import { fs, paths } from "../files/io";
import { fileTypeOf } from "./file-types";
import { checkQuoting, foldName, shellWordAt } from "./shell-word";

/** Where to look for paths, and which to offer. */
export interface PathOptions {
  /** Where relative paths start. Default: the current directory at the time of each Tab. */
  cwd?: string;
  /** Offers only directories. Default: files too. */
  type?: "directory";
  /** Offers names that start with a dot even before a dot is typed. Default false. */
  dotfiles?: boolean;
  /**
   * Matches names in either case. Default: true on Windows, and elsewhere as the preferences say.
   */
  ignoreCase?: boolean;
  /** Those of a completer's request. The other options win. Default: for `completePaths`, the user's. */
  preferences?: CompletionPreferences;
}

/** The options of `completePaths`. */
export interface CompletePathsOptions extends PathOptions {
  /** With "none" the whole line is one path, in which nothing is quoted. Default "shell". */
  quoting?: "shell" | "none";
  /** Offers the names that hold the typed letters in order, best first. Default false. */
  fuzzy?: boolean;
}

const PATH_RULES: OptionRules<PathOptions> = {
  cwd: true,
  type: true,
  dotfiles: true,
  ignoreCase: true,
  preferences: ["object"],
};

/**
 * Completes the names of files and directories.
 *
 * @example
 * ```ts
 * import { completePaths, createEditor } from "@ttykit/readline";
 *
 * const editor = createEditor({ complete: completePaths({ type: "directory" }) });
 * console.log(await editor.readLine("cd "));
 * ```
 */
export function completePaths(options: CompletePathsOptions = {}): Completer {
  const rules: OptionRules<CompletePathsOptions> = {
    ...PATH_RULES,
    quoting: true,
    fuzzy: ["boolean"],
  };
  checkOptions("completePaths", options, rules);
  const { quoting = "shell", fuzzy } = options;
  checkQuoting(quoting);
  return async ({ line, cursor, ignoreCase, preferences }) => {
    const chosen = {
      ...options,
      preferences: options.preferences ?? { ignoreCase, ...preferences },
    };
    if (quoting === "shell") {
      const { start, end, prefix } = shellWordAt(line, cursor);
      return { start, end, quoting, fuzzy, candidates: await findPaths(prefix, chosen, fuzzy) };
    }
    const found = await findPaths(line.slice(0, cursor), chosen, fuzzy);
    // A space after the path would become part of it.
    const candidates = found.map((candidate) => ({ ...candidate, suffix: "" }));
    return { start: 0, end: cursor, quoting, fuzzy, candidates };
  };
}

/**
 * The paths that start with an unquoted prefix, sorted. A directory, or a link to one, ends in `/`.
 * On Windows either slash separates, and a directory ends in the one last typed, or else in `\`.
 * A `~/` stays as typed. A directory that is missing or cannot be read has no candidates.
 *
 * @example
 * ```ts
 * import { pathCandidates } from "@ttykit/readline";
 *
 * for (const { value } of await pathCandidates("src/in")) console.log(value);
 * ```
 */
export async function pathCandidates(
  prefix: string,
  options: PathOptions = {},
): Promise<Candidate[]> {
  checkOptions("pathCandidates", options, PATH_RULES);
  return findPaths(prefix, options);
}

/** For `fuzzy` matching, which the editor does, every name in the directory is offered. */
/** For `fuzzy` matching, which the editor does, every name in the directory is offered. */
async function findPaths(
  typedPath: string,
  options: PathOptions,
  fuzzy = false,
): Promise<Candidate[]> {
  const { preferences = {} } = options;
  const windows = process.platform === "win32";
  const { ignoreCase = windows || preferences.ignoreCase, dotfiles = preferences.hiddenFiles } =
    options;
  const prefix = preferences.expandTilde ? expandHome(typedPath) : typedPath;
  const [parent = ""] = (windows ? /^(?:.*[\\/]|[a-z]:)?/is : /^(?:.*\/)?/s).exec(prefix) ?? [];
  const last = prefix.slice(parent.length);
  const typed = fuzzy && !last.startsWith(".") ? "" : last;
  const slash = windows && !parent.endsWith("/") ? "\\" : "/";
  const folder = (name: string, mark = slash) => ({
    value: parent + name + mark,
    label: name + mark,
    suffix: "",
  });
  const isDrive = windows && /^[a-z]:$/i.test(prefix);
  if (typedPath === "~" || isDrive) return [folder(last)];

  const directory = locate(parent, options.cwd);
  const fold = (name: string) => foldName(name, ignoreCase, preferences.mapCase);
  const hidden = (name: string) => name.startsWith(".") && typed === "" && !dotfiles;
  const describe = async (entry: Dirent): Promise<Candidate[]> => {
    const { name } = entry;
    const type = preferences.fileTypes && { fileType: await fileTypeOf(directory + name, entry) };
    if (!(await isDirectory(directory, entry))) {
      return options.type === "directory" ? [] : [{ value: parent + name, label: name, ...type }];
    }
    const waits = entry.isSymbolicLink() && preferences.markLinks === false && name !== typed;
    return [
      { ...folder(name, waits || preferences.markDirectories === false ? "" : slash), ...type },
    ];
  };

  const entries = await fs()
    .promises.readdir(directory, { withFileTypes: true })
    .catch(() => undefined);
  if (!entries) return [];
  const matches = entries
    .filter(({ name }) => fold(name).startsWith(fold(typed)) && !hidden(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const candidates = (await Promise.all(matches.map(describe))).flat();
  return typed === ".." ? [folder(".."), ...candidates] : candidates;
}

/** Not normalised: `link/..` is the parent of the link's target, as it will be when it is used. */
function locate(parent: string, cwd = "."): string {
  const path = expandHome(parent);
  const hasRoot = paths().parse(path).root !== "";
  return hasRoot ? path : `${expandHome(cwd)}/${path}`;
}

function isDirectory(directory: string, entry: Dirent): boolean | Promise<boolean> {
  if (!entry.isSymbolicLink()) return entry.isDirectory();
  return fs()
    .promises.stat(directory + entry.name)
    .then(
      (target) => target.isDirectory(),
      () => false,
    );
}
