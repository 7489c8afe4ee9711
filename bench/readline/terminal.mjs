import { takeTerminal } from "@ttykit/terminal";

takeTerminal({ view: () => ({ lines: ["ready> "], cursor: { line: 0, offset: 7 } }), onKey() {} });
