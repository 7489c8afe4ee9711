import { type Dialect, escapedPieces, longEscape, PAGERS } from "./dialect";

// Python's own prompt ends a block at a blank line, and needs one after it. This takes the code as
// a file is taken, and runs each statement as the prompt would, so that values are printed.
const RUNNER = `
import _ast, builtins, os, sys
sys.ps1 = sys.ps2 = ''
vars(sys).pop('__interactivehook__', None)
os.environ.update(dict.fromkeys(${JSON.stringify(PAGERS)}, 'cat'))
out, pieces, name, flags = os.dup(1), [], '', 0
FUTURE_FLAGS = 0x1fe0000

def mark(word):
    for stream in sys.stdout, sys.stderr:
        try: stream.flush()
        except Exception: pass
    os.write(out, ('<%s %s>' % (name, word)).encode())

def report(error, frames):
    sys.last_type, sys.last_value, sys.last_traceback = type(error), error, frames
    sys.excepthook(type(error), error.with_traceback(frames), frames)
    return 1

def incomplete(source):
    try: return __import__('codeop').compile_command(source, '<stdin>', 'exec') is None
    except Exception: return False

def run(source):
    global flags
    try: body = compile(source, '<stdin>', 'exec', _ast.PyCF_ONLY_AST).body
    except Exception as error: return 'more' if incomplete(source) else report(error, None)
    lines, status = {}, 0
    for node in body: lines.setdefault(node.lineno, []).append(node)
    for nodes in lines.values():
        try:
            code = compile(_ast.Interactive(nodes), '<stdin>', 'single', flags)
            flags |= code.co_flags & FUTURE_FLAGS
            exec(code, vars(sys.modules['__main__']))
        except SystemExit: raise
        except BaseException as error:
            status = report(error, error.__traceback__.tb_next)
            if isinstance(error, KeyboardInterrupt): break
        mark('next')
    return status

def take(verb, text):
    global name, pieces
    if verb == 'id': name, pieces = text, []
    else: pieces.append(text)
    mark('start')
    if verb != 'run': return mark(0)
    source, pieces = ''.join(pieces), []
    mark(run(source))

builtins._ttykit = take`;

export function python(): Dialect {
  const install = `exec(${JSON.stringify(RUNNER)}, {})`;
  const call = (verb: string, text: string) => `_ttykit("${verb}", "${text}")`;
  return {
    args: ["-i", "-c", install],
    adopt: (id) => `${install}; ${call("id", id)}`,
    renew: (id) => call("id", id),
    lines: (code) =>
      escapedPieces(code, longEscape).map((piece, index, { length }) =>
        call(index < length - 1 ? "add" : "run", piece),
      ),
  };
}
