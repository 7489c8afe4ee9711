// A masked answer, given up on after 30 seconds.
import { createEditor } from "@ttykit/readline";

const signal = AbortSignal.timeout(30_000);
const token = await createEditor().readLine("Token: ", { mask: "*", signal });
console.log(`The token has ${token?.length ?? 0} characters`);
