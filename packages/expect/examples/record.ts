// Records a session as asciicast v2, and reads the recording back.
import { parseRecording, spawn } from "@ttykit/expect";

let cast = "";
const session = spawn("sh", ["-c", 'read -r name; echo "Hello, $name"']);
session.record((text) => (cast += text), { title: "A greeting" });
session.note("answering");
await session.sendLine("world");
await session.wait();
await session.close();

const { title, events } = parseRecording(cast);
console.log(title);
for (const event of events) console.log(JSON.stringify(event));
