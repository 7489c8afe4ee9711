// Read a line without showing it. Ctrl-C ends the script with echo back on.
import { readLineSync, withReadMode } from "@ttykit/termios";

const password = withReadMode(0, "noecho", () => {
  process.stdout.write("Password: ");
  return readLineSync(0);
});
console.log(`\nRead ${password?.length ?? 0} characters`);
