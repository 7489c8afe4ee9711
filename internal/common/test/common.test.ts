import { afterEach, describe, expect, test, vi } from "vitest";
import { brand, checkOptions, describeError, lazy, nearestName, sharedState } from "../src";

afterEach(() => vi.restoreAllMocks());

describe("brand", () => {
  const copy = () =>
    class extends Error {
      static {
        brand(this, "Sample.1");
      }
    };

  test("each copy of a class recognises the other's instances", () => {
    const [First, Second] = [copy(), copy()];
    expect(new First()).toBeInstanceOf(Second);
    expect(new (class extends Second {})()).toBeInstanceOf(First);
  });

  test.each([new Error("plain"), null, undefined, "text", {}])("%s is no instance", (value) => {
    expect(value instanceof copy()).toBe(false);
  });

  test("a user's subclass matches only its own instances", () => {
    const Base = copy();
    class Mine extends Base {}
    expect(new Mine() instanceof Mine).toBe(true);
    expect(new Base() instanceof Mine).toBe(false);
  });
});

describe("checkOptions", () => {
  const rules = { mask: ["string"], timeout: true, columns: true, cwd: true };
  const warnings = () => vi.spyOn(process, "emitWarning").mockImplementation(() => {});

  test("warns once of a misspelt option", () => {
    const warn = warnings();
    checkOptions("read", { msak: "*" }, rules);
    checkOptions("read", { msak: "*" }, rules);
    expect(warn.mock.calls).toEqual([
      ['read has no option "msak"; did you mean "mask"?', { code: "TTYKIT_UNKNOWN_OPTION" }],
    ]);
  });

  test("lists the options when none is near", () => {
    const warn = warnings();
    checkOptions("read", { uid: 0, constructor: 1 }, rules);
    expect(warn.mock.calls[0][0]).toMatch(/"uid".* takes mask, timeout, columns, cwd$/);
    expect(warn.mock.calls[1][0]).toContain('"constructor"');
  });

  test("is silent for known options, and for none", () => {
    const warn = warnings();
    for (const options of [{ mask: undefined, timeout: 1 }, undefined, null]) {
      checkOptions("read", options, rules);
    }
    expect(warn).not.toHaveBeenCalled();
  });

  test("throws for a wrong type, and for a wrong name when asked to", () => {
    expect(() => checkOptions("read", { mask: 1 }, rules)).toThrow("mask must be of type string");
    expect(() => checkOptions("read", { msak: 1 }, rules, "throw")).toThrow(TypeError);
  });
});

test.each([
  ["cols", "columns"],
  ["timout", "timeout"],
  ["timeoutMs", "timeout"],
  ["MASK", "mask"],
])("%s is taken for %s", (word, name) => {
  expect(nearestName(word, ["cwd", "rows", "mask", "columns", "timeout"])).toEqual({
    name,
    likely: true,
  });
});

test("shared state is created once, under a global symbol", () => {
  const first = sharedState("sample.1", () => ({}));
  expect(sharedState("sample.1", () => ({}))).toBe(first);
  expect(globalThis[Symbol.for("ttykit.sample.1")]).toBe(first);
});

test("a lazy value is made once, and again after a failure", () => {
  const create = vi.fn().mockImplementationOnce(() => JSON.parse("{"));
  const value = lazy(create);
  expect(value).toThrow(SyntaxError);
  value();
  value();
  expect(create).toHaveBeenCalledTimes(2);
});

test.each([
  ["ENOSPC", "ENOSPC: no space left on device, write", "no space left on device (ENOSPC)"],
  ["ENOENT", "spawn x ENOENT", "no such file or directory (ENOENT)"],
  ["OTHER", "Something else", "Something else"],
])("a system error %s is put in words", (code, message, words) => {
  expect(describeError(Object.assign(new Error(message), { code }))).toBe(words);
});
