// Logs in, and prints each thing that is sent, received and matched.
import { fileURLToPath } from "node:url";
import { spawn } from "@ttykit/expect";

const cwd = fileURLToPath(new URL("programs", import.meta.url));
await using session = spawn("sh", ["login.sh"], { cwd, trace: process.stdout });

await session.expect("login: ");
await session.sendLine("guest");
await session.expect("Password: ");
await session.sendSecret("open sesame");
await session.expect("Welcome");
await session.wait();
console.log("Logged in");
