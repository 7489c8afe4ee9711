// Change a terminal's settings, see the effect, and put them back.
import { writeSync } from "node:fs";
import { getAttributes, openPty, readLineSync, setAttributes } from "@ttykit/termios";

const pty = openPty();
const before = getAttributes(pty.slave);

setAttributes(pty.slave, { flags: { echo: false }, chars: { erase: "#" } });
writeSync(pty.master, "cax#t\r");
console.log(`With # as the erase key, "cax#t" reads as "${readLineSync(pty.slave)}"`);

setAttributes(pty.slave, before);
pty.close();
