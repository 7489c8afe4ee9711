import { execFileSync } from "node:child_process";
import { getAttributes, openPty, setAttributes, stty } from "@ttykit/termios";
import koffi from "koffi";
import { compare, perCall, type Sample } from "./lib/compare";
import { ifInstalled, PYTHON } from "./lib/peers";

const { slave, close } = openPty();

function run(command: string, ...args: string[]): string {
  return execFileSync(command, args, { stdio: [slave, "pipe", "inherit"], encoding: "utf8" });
}

/** A peer times its own loop on the same pty, so its start-up is not counted. */
function selfTimed(command: string, ...args: string[]): Sample {
  return () => Number(run(command, ...args));
}

const PYTHON_LOOP = `
import termios, time
start = time.perf_counter()
for _ in range(20000):
    attributes = termios.tcgetattr(0)
    attributes[3] ^= termios.ECHO
    termios.tcsetattr(0, termios.TCSANOW, attributes)
print((time.perf_counter() - start) * 1e6 / 20000)`;

const PERL_LOOP = `
my $start = time;
for my $index (1 .. 2000) {
  IO::Stty::stty(\\*STDIN, "-g");
  IO::Stty::stty(\\*STDIN, $index % 2 ? "echo" : "-echo");
}
print((time - $start) * 1e6 / 2000)`;

const toggle = (index: number) => (index % 2 ? "echo" : "-echo");

const getAndSet = perCall(20_000, () => {
  const { echo } = getAttributes(slave).flags;
  setAttributes(slave, { flags: { echo: !echo } });
});

/** What a get and a checked set ask of Linux, through koffi: read, read, write and read back. */
function bareCalls(): Sample | string {
  if (process.platform !== "linux") return "not Linux";
  const ioctl = koffi.load(null).func("int ioctl(int, unsigned long, void *)");
  const [TCGETS, TCSETS, LOCAL_FLAGS, ECHO] = [0x5401, 0x5402, 12, 8];
  const struct = Buffer.alloc(64);
  return perCall(20_000, () => {
    ioctl(slave, TCGETS, struct);
    ioctl(slave, TCGETS, struct);
    struct.writeUInt8(struct.readUInt8(LOCAL_FLAGS) ^ ECHO, LOCAL_FLAGS);
    ioctl(slave, TCSETS, struct);
    ioctl(slave, TCGETS, struct);
  });
}

await compare({
  title: "Get the settings, then set them with echo switched",
  unit: "µs",
  contenders: {
    "getAttributes, setAttributes": getAndSet,
    "Python termios": ifInstalled(
      [PYTHON, "-c", "import termios"],
      selfTimed(PYTHON, "-c", PYTHON_LOOP),
    ),
    "floor: the four system calls, through koffi": bareCalls(),
  },
  target: { atMost: 1, of: "Python termios" },
  rounds: 15,
});

await compare({
  title: "The same, in other ways",
  unit: "µs",
  contenders: {
    "getAttributes, setAttributes": getAndSet,
    // The named values of the last few states are kept, which these outnumber.
    "the same, through 256 different states": perCall(5000, (index) => {
      const { echo } = getAttributes(slave).flags;
      setAttributes(slave, { flags: { echo: !echo }, time: index % 256 });
    }),
    "the same, setting every attribute": perCall(5000, () => {
      const attributes = getAttributes(slave);
      const flags = { ...attributes.flags, echo: !attributes.flags.echo };
      setAttributes(slave, { ...attributes, flags });
    }),
    "stty()": perCall(5000, (index) => stty(slave, ["-g"]) + stty(slave, [toggle(index)])),
    "Perl IO::Stty": ifInstalled(
      ["perl", "-MIO::Stty", "-e", "1"],
      selfTimed("perl", "-MIO::Stty", "-MTime::HiRes=time", "-e", PERL_LOOP),
    ),
    "spawning stty": perCall(20, (index) => run("stty", "-g") + run("stty", toggle(index))),
  },
  target: { atMost: 0.01, of: "spawning stty" },
});

close();
