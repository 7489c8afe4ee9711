// Asks for a missing argument, then for numbers until a zero or the end of input.
import { fillArgv, repeat } from "@ttykit/prompt";

const [unit] = await fillArgv(async (ask) => [await ask.text({ message: "Unit", default: "kg" })]);

let total = 0;
for await (const amount of repeat((ask) => ask.number({ message: "Amount" }), { until: 0 })) {
  total += amount;
}
console.log(`${total} ${unit}`);
