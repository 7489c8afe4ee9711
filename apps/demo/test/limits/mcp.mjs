import assert from "node:assert/strict";
import { createInterface } from "node:readline";
import { PassThrough } from "node:stream";
import { serveMcp } from "@ttykit/mcp";
import { command, createShell } from "@ttykit/shell";
import { MB } from "./lib/data.mjs";

async function resultOf(run) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const shell = createShell({ name: "app", commands: [command({ name: "it", run })] });
  const serving = serveMcp(shell, { input, output });
  const request = { jsonrpc: "2.0", id: 1, method: "tools/call", params: { name: "it" } };
  input.write(`${JSON.stringify(request)}\n`);
  const { value } = await createInterface({ input: output })[Symbol.asyncIterator]().next();
  input.end();
  await serving;
  return JSON.parse(value).result;
}

export const light = {
  async "Text of one call"() {
    const chunk = "x".repeat(MB);
    const { content } = await resultOf(({ out }) => {
      for (let count = 0; count < 200; count++) out.write(chunk);
    });
    assert.equal(content[0].text.length, 100_000);
    assert.match(content[1].text, /cut after 100000 of 209715200/);
  },

  async "Value of one call, as JSON"() {
    assert.equal((await resultOf(() => "x".repeat(100_000))).content.length, 1);
    assert.match((await resultOf(() => "x".repeat(100_001))).content[1].text, /was cut/);
    assert.equal((await resultOf(() => ({ text: "x".repeat(MB) }))).isError, true);
    const endless = await resultOf(async function* () {
      for (;;) yield "x".repeat(997);
    });
    assert.equal(endless.structuredContent.result.length, 99);
  },
};
