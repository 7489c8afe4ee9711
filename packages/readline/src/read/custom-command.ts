import { insert, replace } from "../buffer/draft";
import { builtIn } from "../commands";
import type { CommandContext } from "../options";
import type { CommandCall } from "../state";
import type { EditLoop } from "./loop";

export function commandContext(loop: EditLoop, call: CommandCall): CommandContext {
  const { text } = loop.state;
  const checkRange = (start: number, end: number) => {
    const whole = Number.isInteger(start) && Number.isInteger(end);
    if (whole && start >= 0 && start <= end && end <= loop.state.text.length) return;
    const range = start === end ? `offset ${start}` : `range from ${start} to ${end}`;
    throw new RangeError(`The ${range} is not inside the text`);
  };
  return {
    get text() {
      return loop.state.text.toString();
    },
    get cursor() {
      return loop.state.cursor;
    },
    get mode() {
      return loop.state.mode;
    },
    get error() {
      return loop.state.error;
    },
    key: call.key,
    count: call.count,
    insert: (added) => loop.change(insert(loop.state, added)),
    replace(start, end, added) {
      checkRange(start, end);
      loop.change(replace(loop.state, start, end, added));
    },
    moveTo(cursor) {
      checkRange(cursor, cursor);
      loop.change({ ...loop.state, cursor });
    },
    run(name, count) {
      const command = builtIn(name);
      if (!command) throw new TypeError(`Unknown command "${name}"`);
      const { state } = loop;
      // The command before is the last one run here, or else the one before this key.
      const last = state.last ?? (state.text === text ? call.last : undefined);
      const counted = { ...call, last, count: count ?? 1, explicit: count !== undefined };
      loop.change(command({ ...state, last: undefined }, counted));
    },
    print: (line) => loop.terminal.print(line),
    lend: (work) => loop.terminal.lend(work),
  };
}
