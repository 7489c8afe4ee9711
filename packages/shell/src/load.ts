type Extras = typeof import("./extras");

let extras: Extras | undefined;

export async function loadExtras(): Promise<Extras> {
  extras ??= await import("./extras");
  return extras;
}

export const loadedExtras = () => extras;
