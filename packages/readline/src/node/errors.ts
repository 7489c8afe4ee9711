// Node exports none of its error classes, so these have its names and codes.

export function abortError(message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, { cause }), { name: "AbortError", code: "ABORT_ERR" });
}

export function abortedBy(signal: AbortSignal): Error {
  return abortError("The operation was aborted", signal.reason);
}

export function closedError(): Error {
  return Object.assign(new Error("readline was closed"), { code: "ERR_USE_AFTER_CLOSE" });
}

export function wrongType(name: string, expected: string): TypeError {
  const error = new TypeError(`The ${name} must be ${expected}`);
  return Object.assign(error, { code: "ERR_INVALID_ARG_TYPE" });
}

export function wrongValue(name: string, expected: string): TypeError {
  return Object.assign(wrongType(name, expected), { code: "ERR_INVALID_ARG_VALUE" });
}

export function outOfRange(name: string, expected: string, value: number): RangeError {
  const message = `The value of "${name}" is out of range. It must be ${expected}. Received ${value}`;
  return Object.assign(new RangeError(message), { code: "ERR_OUT_OF_RANGE" });
}
