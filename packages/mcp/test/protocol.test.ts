import { existsSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { CLIENTS, connect } from "./clients";

describe.each(CLIENTS)("with the official client, %s", (kind) => {
  const isModern = kind.endsWith("2026");
  // Before 2026 a structured result had to be an object.
  const structured = (value) => (isModern ? value : { result: value });
  const elicit = vi.fn();
  let mcp: Awaited<ReturnType<typeof connect>>;
  beforeAll(async () => {
    mcp = await connect(kind, { elicit });
  }, 60_000);
  afterAll(() => mcp.close());

  test("offers the program's own commands, with their summaries and hints", () => {
    expect(mcp.tools.map(({ name }) => name).join(" ")).toBe(
      "echo sum_add sum_reset count big meet noisy drop login work cancelled grow",
    );
    expect(mcp.tools[0]).toMatchObject({
      description: "Print the words",
      annotations: { readOnlyHint: true },
      inputSchema: { required: ["words"] },
    });
    expect(mcp.tools[2].annotations).toEqual({ destructiveHint: true });
    expect(JSON.stringify(mcp.tools)).not.toMatch(/token|hunter2/);
    expect(mcp.client.getServerVersion()).toMatchObject({ name: "sample", version: "1.2.3" });
  });

  test("arguments stay text", async () => {
    const words = ["--help", "; exit", "> out", "| cat", "!ls", "'", "a b", "", "--"];
    expect((await mcp.call("echo", { words })).text).toBe(`${words.join("|")}\n`);
    expect(existsSync("out")).toBe(false);
  });

  test.each([
    ["sum_add", { n: -1 }, { code: "INVALID_VALUE", parameter: "n" }],
    ["sum_add", {}, { code: "MISSING_VALUE", parameter: "n" }],
    ["echo", { word: ["a"] }, { code: "UNKNOWN_OPTION", suggestion: "words" }],
    ["echo", { words: ["a"], token: "x" }, { code: "UNKNOWN_OPTION", parameter: "token" }],
  ])("%s with %j is an error that the agent can read", async (name, values, error) => {
    const { isError, text } = await mcp.call(name, values);
    expect([isError, JSON.parse(text).error]).toMatchObject([true, error]);
  });

  test.each(["exit", "help", "edit", "sum_debug", "mcp"])("%s cannot be called", async (name) => {
    await expect(mcp.call(name)).rejects.toMatchObject({ code: -32602 });
  });

  test("a status that is not 0 is an error", async () => {
    expect(await mcp.call("sum_reset")).toMatchObject({
      isError: true,
      text: expect.stringContaining("status 3"),
    });
  });

  test("results are structured, and state lasts", async () => {
    await mcp.call("sum_add", { n: 2 });
    expect(await mcp.call("sum_add", { n: 3 })).toMatchObject({
      structuredContent: { total: 5 },
      text: '{"total":5}',
    });
    expect((await mcp.call("count", { to: 2 })).structuredContent).toEqual(structured([1, 2]));
    expect((await mcp.call("count", { to: 0 })).structuredContent).toEqual(structured([]));
  });

  test("calls that run together keep their output apart", async () => {
    const results = await Promise.all(["first", "second"].map((who) => mcp.call("meet", { who })));
    expect(results.map(({ text }) => text)).toEqual([
      "first came\nfirst left\n",
      "second came\nsecond left\n",
    ]);
  });

  test("output past the limit is cut, and says so", async () => {
    expect((await mcp.call("big", { kind: "text" })).text).toBe(
      `${"😀".repeat(500)}\n[The output was cut after 1001 of 10000 characters.]`,
    );
    const list = await mcp.call("big", { kind: "list" });
    expect(list.text).toContain("cut after 250 of 5000 values");
    expect(list.structuredContent).toEqual(structured(Array(250).fill("x")));
    expect((await mcp.call("big", { kind: "record" })).text).toMatch(/^.{1001}\n.*was cut/);
    const endless = await mcp.call("count", { to: 2 ** 50 });
    expect([endless.isError, endless.text]).toEqual([
      undefined,
      expect.stringMatching(/stream was cut/),
    ]);
  });

  test("stray output goes to standard error", async () => {
    expect((await mcp.call("noisy")).text).toBe("done\n");
    await vi.waitFor(() => {
      for (const source of ["console.log", "write", "the descriptor", "a child", "a shell"]) {
        expect(mcp.seen.stderr).toContain(`from ${source}`);
      }
      expect(mcp.seen.stderr).toContain("read 0");
    }, 30_000);
    expect(mcp.seen.errors).toEqual([]);
  });

  test("questions are elicitations, and the handler runs once", async () => {
    const accept = (answer) => ({ action: "accept", content: { answer } });
    elicit.mockReset().mockReturnValueOnce(accept("logs")).mockReturnValueOnce(accept(false));
    expect((await mcp.call("drop")).text).toBe("Kept logs in run 1\n");
    expect(
      elicit.mock.calls.map(([{ message, requestedSchema }]) => [
        message,
        requestedSchema.properties.answer,
      ]),
    ).toEqual([
      ["Which?", { type: "string", enum: ["users", "logs"] }],
      ["Drop logs?", { type: "boolean", default: true }],
    ]);
  });

  test.each(["decline", "cancel"])("an answer of %s fails the call", async (action) => {
    elicit.mockReset().mockReturnValue({ action });
    expect(await mcp.call("drop")).toMatchObject({
      isError: true,
      text: expect.stringContaining("did not answer"),
    });
  });

  test("a secret is never elicited", async () => {
    elicit.mockReset();
    expect(await mcp.call("login")).toMatchObject({
      isError: true,
      text: expect.stringContaining("secret"),
    });
    expect(elicit).not.toHaveBeenCalled();
  });

  test("progress is told, and cancelling aborts the handler's signal", async () => {
    const controller = new AbortController();
    const notices = [];
    const onprogress = (notice) => notices.push(notice) === 3 && controller.abort();
    await expect(mcp.call("work", {}, { signal: controller.signal, onprogress })).rejects.toThrow();
    expect(notices).toMatchObject(
      [0, 1, 2].map((progress) => ({ progress, total: 2, message: "Copying" })),
    );
    await vi.waitFor(
      async () => expect((await mcp.call("cancelled")).text).toBe('["work"]'),
      30_000,
    );
  });

  test("a command that is added becomes a tool", async () => {
    await mcp.call("grow");
    expect((await mcp.call("grown")).isError).toBeUndefined();
    // A client of 2026 hears of changes only if it has subscribed.
    if (!isModern) await vi.waitFor(() => expect(mcp.seen.changes).toBe(1), 30_000);
  });

  test("a client that cannot ask gets an error that names the question", async () => {
    const plain = await connect(kind);
    onTestFinished(plain.close);
    expect(await plain.call("drop")).toMatchObject({
      isError: true,
      text: expect.stringMatching(/Which\?.*does not support elicitation/),
    });
  });
});
