import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { builtIn, builtInNames } from "../src/commands";
import { contextFor } from "./edit";

test("the page of keys names every command", () => {
  const page = readFileSync(new URL("../docs/keys.md", import.meta.url), "utf8");
  expect(builtInNames().filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test("every default key runs a command that exists", () => {
  const bound = Object.values(contextFor().keymaps).flatMap((keymap) => [...keymap.values()]);
  expect(bound.filter((name) => typeof name !== "string" || !builtIn(name))).toEqual([]);
});
