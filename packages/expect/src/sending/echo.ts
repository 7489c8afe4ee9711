import { getAttributes } from "@ttykit/termios";
import type { Channel } from "../channels/channel";
import { waitForMatch } from "../expecting/wait-for-match";
import type { WaitOptions } from "../options";
import type { WaitContext } from "../wait-errors";

const ECHO_SUFFIX = 100;

/** Runs the send of a line, and consumes the output through its echo. A failure consumes nothing. */
export async function skipEcho(
  context: WaitContext,
  line: string,
  send: () => Promise<void>,
  { timeout, signal }: WaitOptions,
): Promise<void> {
  const { program, buffer } = context;
  const echoes = mayEcho(program.channel);
  // What came before the line was sent may look like its echo.
  const earlier = buffer.unread.text;
  buffer.replace("");
  try {
    await send();
    const patterns = [{ pattern: echoOf(line), index: 0 }];
    if (echoes) await waitForMatch([{ context, patterns }], { timeout, signal, strip: true });
  } catch (error) {
    if (earlier !== "") buffer.replace(earlier + buffer.unread.text);
    throw error;
  }
}

/** Outside canonical mode a program may do its own echoing, as may the far end of a device. */
function mayEcho(channel: Channel): boolean {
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
