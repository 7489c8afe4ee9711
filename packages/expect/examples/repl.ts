// Runs code in interpreters that keep their state, and gets only what it prints.
import { createRepl } from "@ttykit/expect";

await using sh = await createRepl("sh");
await sh.run("greeting=hello");
console.log(await sh.run('echo "$greeting from sh"'));
console.log("test gave", (await sh.exec("test -d /no/such/folder")).status);

await using node = await createRepl("node");
await node.run("function double(n) {\n  return n * 2;\n}");
console.log(await node.run("double(21)"));
