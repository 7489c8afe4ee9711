import { errorCode, sharedState } from "@ttykit/common";
import {
  type Input,
  isInteractive,
  type Output,
  openTerminal,
  print,
  type Streams,
  terminalSize,
} from "@ttykit/terminal";
import { createStyler, strip } from "@ttykit/text";
import { FORM, type ScopedSettings } from "./scope";
import { printable } from "./theme/layout";
import { createLook, type Look } from "./theme/theme";

/**
 * Where one call reads and draws: its streams, its look and the form that it is in, worked out once
 * from the settings. Everything that shows something goes through it, so nothing else has to know
 * about `tty`, the choice of stdout or stderr, or lines that a form may take back.
 */
export interface PromptIO {
  readonly input: Input;
  readonly output: Output;
  /** The input is the process's own, and not a stream that the program or a test feeds. */
  readonly onOwnTerminal: boolean;
  readonly captureOutput: boolean | undefined;
  readonly look: Look;
  /** The output can be drawn on, whatever the input is. */
  readonly drawable: boolean;
  readonly columns: number;
  /** A form's finished lines, which every live frame draws first. */
  readonly page: readonly string[];
  /** Leaves lines for good, above whatever is live. */
  write(lines: readonly string[]): void;
  /** A program's own text for plain output: its colours stay only if colour is forced. */
  plain(text: string): string;
}

export function createIO(settings: ScopedSettings): PromptIO {
  const terminal = settings.tty ? controllingTerminal(settings) : undefined;
  const output: Output =
    settings.output ?? terminal?.output ?? (process.stdout.isTTY ? process.stdout : process.stderr);
  const look = createLook(settings.theme, createStyler(output), output.env ?? process.env);
  const form = settings[FORM];
  const drawable = isInteractive({ input: output as unknown as Input, output });
  return {
    // Looking at process.stdin opens it, which output alone has no need to do.
    get input() {
      return settings.input ?? terminal?.input ?? process.stdin;
    },
    get onOwnTerminal() {
      return !settings.input || settings.input === process.stdin;
    },
    output,
    captureOutput: settings.captureOutput,
    drawable,
    look,
    get columns() {
      return terminalSize(output).columns;
    },
    get page() {
      return form?.page ?? [];
    },
    write(lines) {
      if (form) form.write(lines);
      else if (lines.length > 0) print(`${lines.join("\n")}\n`, { output });
    },
    plain: (text) => (look.color ? printable(text) : strip(printable(text))),
  };
}

function controllingTerminal(settings: ScopedSettings): Required<Streams> | undefined {
  if (settings.unattended || (settings.input && settings.output)) return undefined;
  if (process.stdin.isTTY && (process.stdout.isTTY || process.stderr.isTTY)) return undefined;
  // Opened once and kept, so that keys typed ahead pass from one question to the next.
  const kept = sharedState<{ opened?: Required<Streams> }>("prompt-terminal.1", () => ({}));
  try {
    kept.opened ??= openTerminal();
  } catch (error) {
    // Output falls back to the usual streams; a question that must be read says NO_TERMINAL.
    if (errorCode(error) !== "NO_TERMINAL") throw error;
  }
  return kept.opened;
}
