import type { Candidate } from "@ttykit/readline";
import { join, quote, requote, type Token, tokenAt, tokenize } from "@ttykit/shellwords";
import type { SystemShell } from "../define/builtin-options";
import type { Grammar } from "../parse/grammar";
import { completeWord } from "./complete";
import { COMPLETION_REQUEST } from "./completion-request";

/**
 * Each script asks the program itself at every Tab, so it never goes out of date. `words` are those
 * that made the program print it.
 */
export function completionScript(shell: SystemShell, program: string, words: readonly string[]) {
  const printer = join([program, ...words, shell]);
  const name = quote(program);
  const id = `_${program.replace(/\W/g, "_")}_complete`;
  const request = `${COMPLETION_REQUEST} ${shell}`;
  if (shell === "bash") {
    // The bash of macOS is 3.2. It cannot `source` a pipe, and it has no `compopt` to turn the
    // space after a word off, so there the space is off for good and is part of the reply.
    return `# Load with: eval "$(${printer})"
${id}() {
  local reply spacing= program=$1
  case $program in "~/"*) program=$HOME\${program:1};; esac
  COMPREPLY=()
  while IFS= read -r reply; do
    if [ -z "$spacing" ]; then spacing=$reply; else COMPREPLY[\${#COMPREPLY[@]}]=$reply; fi
  done <<< "$("$program" ${request} "\${COMP_LINE:0:COMP_POINT}" "$2" "\${COMP_TYPE-}" 2>/dev/null)"
  if type compopt >/dev/null 2>&1; then
    if [ "$spacing" != nospace ]; then compopt +o nospace 2>/dev/null; fi
  elif [ "$spacing" = space ] && [ \${#COMPREPLY[@]} = 1 ]; then
    COMPREPLY[0]="\${COMPREPLY[0]} "
  fi
}
complete -o nospace -F ${id} ${name}`;
  }
  if (shell === "zsh") {
    return `#compdef ${name}
# Load with: source <(${printer})
${id}() {
  local reply program=\${(Q)words[1]/#\\~\\//$HOME/} home result=1
  local -a whole partial
  compset -P '\\~/' && home='~/'
  for reply in \${(f)"$("$program" ${request} "\${(@Q)words[2,CURRENT-1]}" "$home\${(Q)PREFIX}" 2>/dev/null)"}; do
    if [[ $reply == ' '* ]]; then whole+=("\${\${reply:1}#$home}"); else partial+=("\${\${reply:1}#$home}"); fi
  done
  _describe -t values value whole && result=0
  _describe -t values value partial -S '' && result=0
  return result
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then ${id} "$@"; else compdef ${id} ${name}; fi`;
  }
  return `# Load with: ${printer} | source
function ${id}
    set -l words (commandline -opc)
    set -l word (commandline -ct | string unescape)
    set -l program (string replace -r '^~/' "$HOME/" -- $words[1])
    set -e words[1]
    $program ${request} $words "$word" 2>/dev/null
end
complete -c ${name} -f -a '(${id})'`;
}

/** The completions that one of the scripts asks for, as the lines that its shell takes. */
export async function answerSystemShell(
  [shell, ...inputs]: string[],
  grammar: Grammar,
): Promise<string[]> {
  const candidatesAfter = async (words: readonly string[], prefix: string, line: string) => {
    const before = words.map((value) => ({ value, raw: value }));
    const site = {
      line,
      cursor: line.length,
      // Node loads the class at its first use, and only a completer of values needs a signal.
      get signal() {
        return new AbortController().signal;
      },
    };
    const offer = await completeWord(before, prefix, grammar, site).catch(
      // Nothing can be shown in the middle of another shell's line.
      () => ({ candidates: [] }),
    );
    return offer.candidates.filter(({ value }) => !/[\0-\x1f\x7f]/.test(value));
  };
  if (shell === "bash") {
    const [line = "", word = "", type] = inputs;
    const { tokens, token, index } = tokenAt(line, line.length);
    const words = tokens.slice(1, index).map(({ value }) => value);
    const ours = line.slice(tokens[0]?.end).trimStart();
    return bashReplies(
      await candidatesAfter(words, token.value, ours),
      token,
      word,
      type === LISTING,
    );
  }
  const [words, prefix = ""] = [inputs.slice(0, -1), inputs.at(-1)];
  const line = [...words.map(quote), prefix && quote(prefix)].join(" ");
  const candidates = await candidatesAfter(words, prefix, line);
  return candidates.map(shell === "zsh" ? zshReply : fishReply);
}

/** bash's `COMP_TYPE` for the second Tab, which only shows the replies. */
const LISTING = "63";

const oneLine = (text: string) => text.replace(/[\0-\x1f\x7f]+/g, " ");

/**
 * bash replaces only `word`: what follows the last open quote, `=` or `:` of the token. It inserts
 * a reply as it is, and closes the quote itself.
 */
function bashReplies(candidates: Candidate[], token: Token, word: string, listing: boolean) {
  const head = tokenize(token.raw.slice(0, token.raw.length - word.length))[0]?.value ?? "";
  const opening = token.open && token.open !== "\\" ? token.open : "";
  const insertion = ({ value }: Candidate) => {
    const like = opening
      ? { raw: opening, open: token.open }
      : { raw: word.startsWith("~") ? "~" : "" };
    return requote(value.slice(head.length), like, { close: false }).slice(opening.length);
  };
  const longest = candidates.reduce((most, { value }) => Math.max(most, value.length), 0);
  const description = ({ value, label = value, description }: Candidate) =>
    oneLine(description ? `${label.padEnd(longest)}  (${description})` : label);
  // A space that the script added would be inside the quote.
  const whole = opening ? "quoted" : "space";
  const spacing = candidates.some(({ suffix }) => suffix === "") ? "nospace" : whole;
  return [spacing, ...candidates.map(listing && candidates.length > 1 ? description : insertion)];
}

/** The first character says whether a space follows the value. */
function zshReply({ value, description, suffix }: Candidate): string {
  const entry = (suffix === "" ? "+" : " ") + value.replace(/[\\:]/g, "\\$&");
  return description ? `${entry}:${oneLine(description)}` : entry;
}

function fishReply({ value, description }: Candidate): string {
  return description ? `${value}\t${oneLine(description)}` : value;
}
