// Prints the file named on the command line, whatever editor saved it.
import { readFileSync } from "node:fs";
import { decodeText, sanitize } from "@ttykit/text";

const [file] = process.argv.slice(2);
const bytes = file ? readFileSync(file) : Buffer.from("\ufeffSaved by Notepad\r\n", "utf16le");

const { text, encoding } = decodeText(bytes);
console.log(`${encoding}:\n${sanitize(text, { keep: "\n\t" })}`);
