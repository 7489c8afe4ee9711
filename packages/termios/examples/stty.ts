// The stty command as a function: save, change, list and restore.
import { openPty, stty } from "@ttykit/termios";

const pty = openPty();
const saved = stty(pty.slave, ["-g"]);

stty(pty.slave, ["sane", "115200", "-echo", "intr", "^G"]);
process.stdout.write(stty(pty.slave, []));

stty(pty.slave, [saved]);
pty.close();
