// Build a command line from any words, here one that a second shell will read again.
import { join } from "@ttykit/shellwords";

const remote = join(["grep", "-r", "$5 each", "notes"]);
console.log(remote);
console.log(join(["ssh", "backup", remote]));
