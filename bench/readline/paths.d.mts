export function somePaths(count: number): string[];
