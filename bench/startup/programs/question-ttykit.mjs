import { text } from "@ttykit/prompt";

await text({ message: "ready>" });
