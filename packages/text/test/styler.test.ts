import { inspect, styleText } from "node:util";
import { expect, test } from "vitest";
import { createStyler, type Format } from "../src/index";

test("every format of util.styleText gives the same text", () => {
  const style = createStyler(true);
  const names = Object.keys(inspect.colors) as Exclude<Format, "none">[];
  expect(names.length).toBeGreaterThan(40);
  for (const name of names) {
    expect(style(name, "a")).toBe(styleText(name as never, "a", { validateStream: false }));
  }
});

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { TERM: "dumb" }, false],
  [true, { NO_COLOR: "1" }, false],
  [true, { NO_COLOR: "" }, true],
  [true, { TTYKIT_PLAIN: "1" }, false],
  [true, { FORCE_COLOR: "0" }, false],
  [true, { FORCE_COLOR: "false" }, false],
  [false, { FORCE_COLOR: "1" }, true],
  [false, { FORCE_COLOR: "1", NO_COLOR: "1" }, true],
  [false, { FORCE_COLOR: "" }, false],
])("with isTTY %s and %j, colour is %s", (isTTY, env, colored) => {
  expect(createStyler({ isTTY, env })("red", "a") !== "a").toBe(colored);
});

test("each line is styled by itself, and empty text not at all", () => {
  const style = createStyler(true);
  expect(style("red", "a\r\n\nb")).toBe(`${style("red", "a")}\r\n\n${style("red", "b")}`);
  expect(style("red", "") + style([], "a") + style("none", "b")).toBe("ab");
});

test.each(["pink", "constructor"])("the format %s is refused, with colour off too", (name) => {
  expect(() => createStyler(false)(name as never, "a")).toThrow(`Unknown format "${name}"`);
});
