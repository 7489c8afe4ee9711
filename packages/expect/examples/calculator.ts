// A dialogue: each prompt gets the next sum, and each answer is printed.
import { EOF, spawn } from "@ttykit/expect";

const calculator = 'while printf "calc> "; read -r sum; do echo "= $(($sum))"; done';
const sums = ["19 + 23", "6 * 7 - 50", "1 << 10"];
await using session = spawn("sh", ["-c", calculator]);

let sum: string | undefined;
await session.dialogue([
  {
    pattern: "calc> ",
    async handle() {
      sum = sums.shift();
      await (sum === undefined ? session.sendEof() : session.sendLine(sum));
      return "continue";
    },
  },
  {
    // The line end shows that the whole number has arrived.
    pattern: /= (?<answer>-?\d+)\r\n/,
    handle({ groups }) {
      console.log(`${sum} = ${groups.answer}`);
      return "continue";
    },
  },
  { pattern: EOF },
]);
