import { type Dialect, escapedPieces, longEscape, PAGERS } from "./dialect";

/** Without canonical mode a line can be of any length. */
export const STTY = ["-echo", "-icanon", "min", "1", "time", "0", "-onlcr"];

// The id is a variable, so that a prompt which a script has saved and put back still has the newest.
const SERIAL = "$((TTYKIT_SERIAL+=1))";
const PROMPTS = `PS1='<$TTYKIT_ID $? ${SERIAL} \${#PS1}>'; PS2='<$TTYKIT_ID more ${SERIAL}>'`;

// bash and zsh can set the prompts again before each one, whatever the code did to them. An
// assignment to bash's hook replaces only its first element.
const HOOK = "{ _ttykit_prompts; } 2>/dev/null";
const BASH = `PROMPT_COMMAND[0]="${HOOK}"; PROMPT_COMMAND[99]="${HOOK}"`;
const ZSH = [
  "unsetopt zle prompt_cr prompt_sp bang_hist correct correct_all",
  "setopt prompt_subst interactive_comments",
  "precmd_functions=(_ttykit_prompts); preexec_functions=(); precmd() { :; }; preexec() { :; }",
].join("; ");

/** One set-up serves every Bourne shell, since `sh` may be any of them. */
function renew(id: string): string {
  return [
    ` export TTYKIT_ID=${id} TTYKIT_SERIAL=0`,
    "unset HISTFILE PROMPT_COMMAND PS0 RPS1 RPS2",
    `_ttykit_prompts() { ${PROMPTS}; }`,
    "_ttykit_prompts",
    `[ -z "\${BASH_VERSION-}" ] || { eval '${BASH}'; set +o emacs +o vi +H; }`,
    `[ -z "\${ZSH_VERSION-}" ] || eval '${ZSH}'`,
  ].join("; ");
}

export function bourneShell(args: readonly string[]): Dialect {
  const pagers = PAGERS.map((name) => `${name}=cat`).join(" ");
  return {
    args,
    adopt: (id) => `${renew(id)}; export ${pagers}; stty ${STTY.join(" ")}`,
    renew,
    lines: (code) => code.split("\n"),
  };
}

/** The line that puts a shell's prompts back, and keeps its `$?`. */
export function restorePrompts(status: number): string {
  return ` _ttykit_prompts; (exit ${status}) && :`;
}

// fish always edits its line, so its events print the markers and its prompt plays no part.
const FISH = [
  "set -g fish_history ''",
  "set -g fish_autosuggestion_enabled 0",
  ...PAGERS.map((name) => `set -gx ${name} cat`),
  "function _ttykit_start -e fish_preexec; printf '<%s start>' $_ttykit_id; end",
  "function _ttykit_end -e fish_postexec; printf '<%s %s>' $_ttykit_id $status; end",
].join("; ");
const FISH_WANTS_MORE = /Missing end to balance|Unexpected end of string|found end of the input/;
const FISH_SYNTAX_ERROR = 123;

export function fish(): Dialect {
  const renew = (id: string) => ` set -g _ttykit_id ${id}`;
  return {
    args: ["--no-config", "--private", "--interactive", "--init-command", FISH],
    adopt: (id) => `${renew(id)}; ${FISH}`,
    renew,
    lines: (code) => [` eval '${escapedPieces(code, (one) => `'${longEscape(one)}'`).join("")}'`],
    draws: true,
    isIncomplete: (output, status) => status === FISH_SYNTAX_ERROR && FISH_WANTS_MORE.test(output),
  };
}
