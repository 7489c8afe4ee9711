// Logs in with a password, and copies the conversation to stdout.
import { fileURLToPath } from "node:url";
import { spawn } from "@ttykit/expect";

const program = fileURLToPath(new URL("programs/login.sh", import.meta.url));
await using session = spawn("sh", [program], { log: process.stdout });

await session.expect("login: ");
await session.sendLine("guest");
await session.expect("Password: ");
await session.sendSecret("open sesame");
const { index } = await session.expect(["Welcome", "Login incorrect"]);
await session.wait();
console.log(index === 0 ? "Logged in" : "Refused");
