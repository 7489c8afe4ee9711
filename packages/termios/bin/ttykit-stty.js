#!/usr/bin/env node
// A workspace links its commands before anything is built, so this file must exist without dist/.
import "../dist/cli.js";
