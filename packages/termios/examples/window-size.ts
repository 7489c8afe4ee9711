// Resize a terminal from its master, as a terminal emulator does.
import { getTerminalName, getWindowSize, openPty, setWindowSize } from "@ttykit/termios";

const pty = openPty({ rows: 24, columns: 80 });
setWindowSize(pty.master, { columns: 132, pixelWidth: 1056, pixelHeight: 384 });

const { columns, rows, pixelWidth, pixelHeight } = getWindowSize(pty.slave);
console.log(
  `${getTerminalName(pty.slave)} is ${columns}×${rows}, ${pixelWidth}×${pixelHeight} pixels`,
);
pty.close();
