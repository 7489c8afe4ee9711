import { createEditor } from "@ttykit/readline";

const [file] = process.argv.slice(2);
const editor = createEditor(file ? { history: { file, limit: 200_000 }, suggest: true } : {});
await editor.readLine("ready> ");
