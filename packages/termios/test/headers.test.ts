import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { FLOCK } from "../src/serial/lock";
import { MODEM_BITS } from "../src/serial/modem";
import { darwin } from "../src/system/darwin";
import { EBADF, EINTR, EIO } from "../src/system/errno";
import { linux } from "../src/system/linux";
import { ACTION_BYTES, SIG_IGN } from "../src/system/signals";
import { FLAG_WORDS, type Requests, type SystemTable } from "../src/system/table";
import { succeeds } from "./support";

/** A C expression, and the value that we take it to have. */
type Fact = readonly [string, number | bigint];

const CHAR_MACROS: Record<string, string> = { rprnt: "VREPRINT", swtch: "VSWTC" };
const MEMBERS = {
  input: "c_iflag",
  output: "c_oflag",
  control: "c_cflag",
  local: "c_lflag",
  line: "c_line",
  chars: "c_cc",
  inputSpeed: "c_ispeed",
  outputSpeed: "c_ospeed",
};

function settingFacts(table: SystemTable): Fact[] {
  const flags = FLAG_WORDS.flatMap((word) => Object.entries(table.flags[word]));
  const fields = Object.entries(table.fields).flatMap(([name, { mask, values }]): Fact[] => [
    [name === "cs" ? "CSIZE" : `${name}DLY`, mask],
    ...Object.entries(values).map(([number, bits]): Fact => [name + number, bits]),
  ]);
  const chars = Object.entries({ ...table.chars, min: table.min, time: table.time }).map(
    ([name, index]): Fact => [CHAR_MACROS[name] ?? `V${name}`, index],
  );
  return [...flags, ...fields, ...chars].map(([name, value]) => [name.toUpperCase(), value]);
}

function layoutFacts({ layout }: SystemTable, struct: string): Fact[] {
  const offsets = Object.entries(MEMBERS).flatMap(([name, member]): Fact[] => {
    const offset = layout[name as keyof typeof MEMBERS];
    return offset === undefined ? [] : [[`offsetof(struct ${struct}, ${member})`, offset]];
  });
  return [...offsets, [`sizeof(struct ${struct})`, layout.size], ["NCCS", layout.charCount]];
}

function requestFacts(requests: Requests, ...macros: string[]): Fact[] {
  const values = [requests.get, requests.now, requests.drain, requests.flush];
  return values.map((value, index) => [`(unsigned) ${macros[index]}`, value]);
}

function libraryFacts(table: SystemTable): Fact[] {
  return [
    ...settingFacts(table),
    ...Object.entries(table.constants),
    ...Object.entries(FLOCK),
    ...Object.entries(MODEM_BITS).map(
      ([name, bit]): Fact => [`TIOCM_${name === "dcd" ? "CD" : name.toUpperCase()}`, bit],
    ),
    ["NCCS", table.savedChars],
    ["_POSIX_VDISABLE", table.disabled],
    ["EINTR", EINTR],
    ["EIO", EIO],
    ["EBADF", EBADF],
    ["sizeof(struct winsize)", 8],
    ...["ws_row", "ws_col", "ws_xpixel", "ws_ypixel"].map(
      (member, index): Fact => [`offsetof(struct winsize, ${member})`, index * 2],
    ),
    ["sizeof(struct timeval)", 16],
    ["offsetof(struct timeval, tv_usec)", 8],
    [`sizeof(struct sigaction) <= ${ACTION_BYTES}`, 1],
    ["offsetof(struct sigaction, sa_handler)", 0],
    ["(long) SIG_IGN", SIG_IGN],
    ["sizeof(&sigignore)", 8],
    ["__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__", 1],
  ];
}

function kernelFacts(): Fact[] {
  const { speedCodes, requests } = linux;
  if (!speedCodes) throw new Error("Linux keeps speeds as codes");
  return [
    ...settingFacts(linux),
    ...layoutFacts(linux, "termios2"),
    ["sizeof(struct termios)", linux.layout.inputSpeed],
    ["offsetof(struct termios, c_cc)", linux.layout.chars],
    ...requestFacts(requests, "TCGETS", "TCSETS", "TCSETSW", "TCSETSF"),
    ...requestFacts(speedCodes.requests, "TCGETS2", "TCSETS2", "TCSETSW2", "TCSETSF2"),
    ...[...speedCodes.speeds].map(([code, speed]): Fact => [`B${speed}`, code]),
    ["CBAUD", speedCodes.mask],
    ["IBSHIFT", speedCodes.inputShift],
    ["BOTHER", speedCodes.other],
  ];
}

/** The compiler's complaints. Nothing is run, so a cross-compiler will do. */
function compile(compiler: string, headers: string[], facts: Fact[]): string {
  const source = [
    "#define _GNU_SOURCE",
    ...["stddef.h", ...headers].map((header) => `#include <${header}>`),
    ...facts.map(([fact, value]) => `_Static_assert((${fact}) == ${value}, "${fact}");`),
  ];
  const args = ["-w", "-fsyntax-only", "-x", "c", "-"];
  const { status, stderr } = spawnSync(compiler, args, { input: source.join("\n") });
  return status === 0 ? "" : `${stderr}failed`;
}

const LIBRARY = [
  "errno.h",
  "fcntl.h",
  "signal.h",
  "sys/file.h",
  "sys/ioctl.h",
  "sys/time.h",
  "termios.h",
  "unistd.h",
];
const KERNEL = ["asm/termbits.h", "asm/ioctls.h"];

describe.each(["cc", "musl-gcc", "aarch64-linux-gnu-gcc"])("the Linux table, by %s", (compiler) => {
  const isMissing = process.platform !== "linux" || !succeeds(compiler, "--version");

  test.skipIf(isMissing)("agrees with the C library's headers (needs the compiler)", () => {
    expect(compile(compiler, LIBRARY, libraryFacts(linux))).toBe("");
  });

  // musl-gcc has no kernel headers, which are the same whatever the C library.
  if (compiler === "musl-gcc") return;
  test.skipIf(isMissing)("agrees with the kernel's headers (needs the compiler)", () => {
    expect(compile(compiler, KERNEL, kernelFacts())).toBe("");
  });
});

test.skipIf(!succeeds("cc", "--version"))("a wrong value is caught (needs cc)", () => {
  expect(compile("cc", LIBRARY, [["ECHO", 9]])).toMatch(/static.assert.*ECHO/is);
});

test.skipIf(process.platform !== "darwin" || !succeeds("cc", "--version"))(
  "the macOS table agrees with its headers (needs macOS)",
  () => {
    const facts = [
      ...libraryFacts(darwin),
      ...layoutFacts(darwin, "termios"),
      ...requestFacts(darwin.requests, "TIOCGETA", "TIOCSETA", "TIOCSETAW", "TIOCSETAF"),
      ...darwin.speeds.map((speed): Fact => [`B${speed}`, speed]),
    ];
    expect(compile("cc", LIBRARY, facts)).toBe("");
  },
);
