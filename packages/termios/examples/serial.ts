// Ask a modem whether it is there. With no device given, a pty plays the modem.
import { once } from "node:events";
import { writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { openPty, openSerial, readLine } from "@ttykit/termios";

function pretendModem(): string {
  const pty = openPty();
  readLine(pty.master).then(() => writeSync(pty.master, "OK\r\n"));
  return pty.path;
}

const modem = openSerial(process.argv[2] ?? pretendModem(), { speed: 115200 });
modem.write("AT\r\n");
const [answer] = await once(createInterface(modem), "line");
console.log(`The modem says ${answer}`);
await modem.close();
