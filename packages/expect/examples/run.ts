// Runs a program to its end in one call, and answers its prompts.
import { fileURLToPath } from "node:url";
import { run } from "@ttykit/expect";

const login = fileURLToPath(new URL("programs/login.sh", import.meta.url));
const { output, status } = await run("sh", [login], {
  answers: [
    { pattern: "login: ", reply: "guest" },
    { pattern: "Password: ", reply: "open sesame", secret: true },
  ],
});
console.log(`${output}It ended with status ${status.exitCode}`);
