import assert from "node:assert/strict";
import { join, split } from "@ttykit/shellwords";
import { MB } from "./lib/data.mjs";

export const heavy = {
  "Length of a line"() {
    const line = `"a b" c\\ `.padEnd(10).repeat(MB);
    assert.equal(split(line).length, 2 * MB);
    assert.deepEqual(split("''".repeat(MB)), [""]);
    assert.throws(() => join(Array(512).fill(" ".repeat(MB))), RangeError);
  },
};
