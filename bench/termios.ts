import { execFileSync } from "node:child_process";
import { getAttributes, openPty, setAttributes, stty } from "@ttykit/termios";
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

await compare({
  title: "Get the settings, then set them with echo switched",
  unit: "µs",
  contenders: {
    "getAttributes, setAttributes": perCall(20_000, () => {
      const { echo } = getAttributes(slave).flags;
      setAttributes(slave, { flags: { echo: !echo } });
    }),
    "the same, setting every attribute": perCall(5000, () => {
      const attributes = getAttributes(slave);
      const flags = { ...attributes.flags, echo: !attributes.flags.echo };
      setAttributes(slave, { ...attributes, flags });
    }),
    "stty()": perCall(5000, (index) => stty(slave, ["-g"]) + stty(slave, [toggle(index)])),
    "Python termios": ifInstalled(
      [PYTHON, "-c", "import termios"],
      selfTimed(PYTHON, "-c", PYTHON_LOOP),
    ),
    "Perl IO::Stty": ifInstalled(
      ["perl", "-MIO::Stty", "-e", "1"],
      selfTimed("perl", "-MIO::Stty", "-MTime::HiRes=time", "-e", PERL_LOOP),
    ),
    "spawning stty": perCall(20, (index) => run("stty", "-g") + run("stty", toggle(index))),
  },
  target: { atMost: 0.01, of: "spawning stty" },
});

close();
