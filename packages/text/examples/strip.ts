// Two ways to make another program's output safe: remove its sequences, or show them.
import { createStripper, sanitize } from "@ttykit/text";

const chunks = ["build \x1b[3", "2mpassed\x1b", "[0m"];

const stripper = createStripper();
console.log(chunks.map((chunk) => stripper.write(chunk)).join("") + stripper.end());
console.log(sanitize(chunks.join("")));
