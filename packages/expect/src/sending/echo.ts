import { getAttributes } from "@ttykit/termios";
import type { Core } from "../core";
import { watch } from "../matching/watch";
import type { WaitOptions } from "../options";

const ECHO_SUFFIX = 100;

/** Runs the send of a line, and consumes the output through its echo. A failure consumes nothing. */
export async function skipEcho(
  core: Core,
  line: string,
  send: () => Promise<void>,
  { timeout, signal }: WaitOptions,
): Promise<void> {
  const echoes = mayEcho(core);
  // What came before the line was sent may look like its echo.
  const earlier = core.unread.text;
  core.replaceBuffer("");
  try {
    await send();
    const entries = [{ pattern: echoOf(line), index: 0 }];
    if (echoes) await watch([{ core, entries }], { timeout, signal, strip: true });
  } catch (error) {
    if (earlier !== "") core.replaceBuffer(earlier + core.unread.text);
    throw error;
  }
}

/** Outside canonical mode a program may do its own echoing, as may the far end of a device. */
function mayEcho({ channel }: Core): boolean {
  if (channel.pid === undefined || channel.fd === undefined) return true;
  const { echo, icanon } = getAttributes(channel.fd).flags;
  return echo || !icanon;
}

/** Matches the stripped echo of a line, also where a line editor has wrapped it. */
function echoOf(line: string): RegExp {
  const visible = [...line.slice(-ECHO_SUFFIX * 2).replace(/^[\s\S]*[\0-\x1f\x7f]/, "")];
  const characters = visible
    .slice(-ECHO_SUFFIX)
    .map((character) => character.replace(/[\\^$.*+?()[\]{}|]/, "\\$&"));
  return new RegExp(`${characters.join("(?: ?\\r.?)?")}[^\\n]*\\n`);
}
