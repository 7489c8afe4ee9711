import { escapeRegex, realNow } from "@ttykit/common";
import { getAttributes } from "@ttykit/termios";
import { waitForMatch } from "../expecting/wait-for-match";
import type { WaitContext } from "../wait-errors";
import { type SendContext, type SendOptions, sendData } from "./send-steps";
import type { Steps } from "./sender";

/** Whether a line will come back. With `"perhaps"` that is up to the program's own line editor. */
type Echo = "yes" | "no" | "perhaps";

const ECHO_SUFFIX = 100;
const ECHO_POLL = 2;
// How long an editor has to show what is typed: one that is expected to, and one that is not.
const PATIENCE = 2000;
const PATIENCE_WITH_ECHO_OFF = 100;

/**
 * Sends a line, consumes the output through its echo, and says whether there was one. A failure
 * consumes nothing.
 */
export async function sendWithoutEcho(
  context: WaitContext & SendContext,
  line: string,
  options: SendOptions,
  echo = echoOf(context),
): Promise<boolean> {
  const { program, buffer, sender } = context;
  const { timeout, signal } = options;
  let echoes = echo === "yes";
  // An echo and an answer may be the same text. But only an echo comes before the line is ended.
  function* steps(): Steps {
    const typed = echo === "perhaps" ? (/^[^\r\n]*/.exec(line)?.[0] ?? "") : "";
    if (typed !== "") yield* sendData(context, typed, options);
    if (echo === "perhaps") echoes = yield* isShown(context, typed, timeout ?? program.timeout);
    yield* sendData(context, line.slice(typed.length) + program.settings.lineEnding, options);
  }
  // What came before the line was sent may look like its echo.
  const earlier = buffer.unread.text;
  buffer.replace("");
  try {
    await sender.run(steps(), options);
    const patterns = [{ pattern: new RegExp(`${echoSource(line)}[^\\n]*\\n`), index: 0 }];
    if (echoes) await waitForMatch([{ context, patterns }], { timeout, signal, strip: true });
    return echoes;
  } catch (error) {
    if (earlier !== "") buffer.replace(earlier + buffer.unread.text);
    throw error;
  }
}

function echoOf({ program: { channel } }: SendContext): Echo {
  // Only the caller knows what is at the far end of a device or a socket.
  if (channel.pid === undefined) return "yes";
  if (channel.fd === undefined) return "perhaps";
  const { echo, icanon } = getAttributes(channel.fd).flags;
  if (echo) return "yes";
  return icanon ? "no" : "perhaps";
}

/** GNU readline and libedit echo only if the terminal did. Other editors always do. */
function* isShown(
  { program, buffer }: WaitContext,
  typed: string,
  timeout: number,
): Generator<number, boolean, void> {
  const { startsWithEcho } = program.settings;
  const source = echoSource(typed);
  if (source === "") return startsWithEcho;
  const shown = new RegExp(source);
  const patience = startsWithEcho ? PATIENCE : PATIENCE_WITH_ECHO_OFF;
  const deadline = realNow() + Math.min(PATIENCE, timeout);
  let idleSince = realNow();
  for (let isLast = false; !isLast; ) {
    // An editor that has not yet read the text has had no chance to show it.
    if (!startsWithEcho && program.channel.activity?.().state === "busy") idleSince = realNow();
    // One more turn after the deadline reads what came while the event loop was busy.
    isLast = realNow() >= Math.min(deadline, idleSince + patience);
    yield ECHO_POLL;
    if (shown.test(buffer.unread.view(true).slice(0))) return true;
  }
  return false;
}

/** Matches the end of a line's stripped echo, also where a line editor has wrapped it. */
function echoSource(line: string): string {
  const visible = [...line.slice(-ECHO_SUFFIX * 2).replace(/^[\s\S]*[\0-\x1f\x7f]/, "")];
  return visible.slice(-ECHO_SUFFIX).map(escapeRegex).join("(?: ?\\r.?)?");
}
