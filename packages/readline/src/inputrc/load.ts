import { describeError, errorCode, expandHome } from "@ttykit/common";
import { decodeText } from "@ttykit/text";
import { fs, paths, readBytes, withFile } from "../files/io";
import { type Inputrc, type InputrcFile, parseInputrc } from "./parse";

/** For a file and all that it includes. */
const MAX_BYTES = 1024 * 1024;

export interface LoadInputrcOptions {
  /** Default: `$INPUTRC`, or else `~/.inputrc`. */
  file?: string;
  /** The name that `$if name` tests for. */
  application?: string;
  /** The mode before the file has its say. Default "emacs". */
  mode?: "emacs" | "vi";
  env?: Readonly<Record<string, string | undefined>>;
}

/** Never throws. A file that cannot be read is listed as skipped, unless nobody asked for it. */
export function loadInputrc(options: LoadInputrcOptions = {}): Inputrc {
  const { application, mode = "emacs", env = process.env } = options;
  const named = options.file || env.INPUTRC;
  let allowance = MAX_BYTES;

  const read = (name: string, from?: string): InputrcFile | { reason: string; code?: string } => {
    try {
      const path = expandHome(name, env.HOME);
      const file = from ? paths().resolve(paths().dirname(from), path) : path;
      const bytes = withFile(file, fs().constants.O_RDONLY, (fd) => {
        const { size } = fs().fstatSync(fd);
        if (size > allowance) throw new Error("the limit is 1 MB for all inputrc files together");
        return readBytes(fd, 0, size);
      });
      allowance -= bytes.length;
      return { file, text: bytes.length > 0 ? decodeText(bytes).text : "" };
    } catch (error) {
      return { reason: `Cannot read ${name}: ${describeError(error)}`, code: errorCode(error) };
    }
  };

  const file = named || "~/.inputrc";
  const input = read(file);
  if ("text" in input && input.text !== "") {
    return parseInputrc(input, { mode, application, term: env.TERM, include: read });
  }
  // ENOSYS is from a browser, which has no files.
  const failed = "reason" in input && (named || !/^(ENOENT|ENOSYS)$/.test(input.code ?? ""));
  const skipped = failed ? [{ file, line: 0, text: "", reason: input.reason }] : [];
  return { settings: new Map(), bindings: [], skipped };
}
