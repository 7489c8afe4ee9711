import { PassThrough } from "node:stream";
import { expect, test, vi } from "vitest";
import { adaptTerminal, readKey, readKeys, shareInput } from "../src";

test("a reader hands its bytes to a newer one, and gets back what that leaves", async () => {
  const input = new PassThrough();
  const onData = vi.fn();
  const share = shareInput({ input, onData, onEnd() {}, park: () => Buffer.from("ab") });
  share.pause();
  expect((await readKey({ input }))?.name).toBe("a");
  await vi.waitFor(() => expect(onData.mock.calls).toEqual([[Buffer.from("b"), 1]]));
  share.close(Buffer.from("c"));
  expect(String(input.read())).toBe("c");
});

test.each([
  [["a\r\nb\r\n"], "a enter b enter"],
  [["a\r", "\n", "\r", "\0b"], "a enter enter b"],
  [["\r\r\n\n"], "enter enter ctrl+j"],
])("through adaptTerminal, %j is %s", async (reads, expected) => {
  const far = new PassThrough();
  const { input } = adaptTerminal(far);
  for (const read of reads) far.write(read);
  far.end();
  const names = [];
  for await (const { name } of readKeys({ input })) names.push(name);
  expect(names.join(" ")).toBe(expected);
});
