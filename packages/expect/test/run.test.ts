import { describe, expect, test } from "vitest";
import { run, type SessionMatch, TIMEOUT } from "../src";
import { isRunning } from "./helpers";

describe.skipIf(process.platform === "win32")("run (needs sh)", () => {
  const sh = (script: string, options?: Parameters<typeof run>[2]) =>
    run("sh", ["-c", script], options);

  test("gives the output and the status, of a failure too", async () => {
    expect(await sh("echo þ; echo b >&2; exit 3")).toEqual({
      output: "þ\nb\n",
      status: { exitCode: 3, signal: null },
    });
    expect((await sh("printf '\\033[1ma\\033[m'", { strip: true })).output).toBe("a");
    await expect(run("no-such-command")).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("answers each prompt as often as it comes", async () => {
    const script =
      'for p in A B A; do printf "$p? "; read -r x; all=$all$x; done; echo $all; printf "B? "';
    let count = 0;
    const answers = { "a? ": () => String(++count), "b? ": "-" };
    const { output } = await sh(script, { answers, ignoreCase: true });
    expect(output).toMatch(/^A\? 1\nB\? -\nA\? 2\n1-2\nB\? /);
  });

  test("gives a reply its match, and masks a secret", async () => {
    const answers = [
      {
        pattern: /Code (\d)\? /,
        reply: ({ groups }: SessionMatch) => `pin${groups[1]}`,
        secret: true,
      },
    ];
    const { output, status } = await sh(
      'stty -echo; printf "Code 7? "; read -r x; echo "$x"; test $x = pin7',
      {
        answers,
      },
    );
    expect([output, status.exitCode]).toEqual(["Code 7? ********\n", 0]);
  });

  test("lets a reply to TIMEOUT look in, and end the program", async () => {
    let looks = 0;
    const reply = ({ session }: SessionMatch) => ++looks === 3 && session.kill();
    const { status } = await run("cat", [], {
      timeout: 20,
      answers: [{ pattern: TIMEOUT, reply }],
    });
    expect(status.signal).toBe("SIGTERM");
  });

  test("ends the program when it fails", async () => {
    let pid = 0;
    const reply = ({ session }: SessionMatch) => {
      pid = session.pid ?? 0;
      throw new Error("No answer");
    };
    await expect(sh("echo Ready; cat", { answers: { Ready: reply } })).rejects.toThrow("No answer");
    expect([pid > 0, isRunning(pid)]).toEqual([true, false]);
    await expect(sh("cat", { answers: [{ pattern: "a" } as never] })).rejects.toThrow(
      /needs a reply/,
    );
  });
});
