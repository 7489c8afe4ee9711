// Reads a file by lines with the module named, and prints its CPU time: in all, and for the reading.
import { createReadStream } from "node:fs";

const [module, way, file] = process.argv.slice(2);
const { createInterface } = await import(module);
const before = process.cpuUsage();
const rl = createInterface({ input: createReadStream(file), crlfDelay: Infinity });
let characters = 0;
if (way === "loop") for await (const line of rl) characters += line.length;
else {
  rl.on("line", (line) => (characters += line.length));
  await new Promise((resolve) => rl.on("close", resolve));
}
const milliseconds = ({ user, system }) => (user + system) / 1000;
const [reading, whole] = [process.cpuUsage(before), process.cpuUsage()].map(milliseconds);
console.log(JSON.stringify({ characters, reading, whole }));
