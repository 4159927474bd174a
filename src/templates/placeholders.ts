// A template repository stores its files with `@[name]@` or `@[psString:author]@` where the answers go.

export function placeholder(key: string): string {
  return `@[${key}]@`;
}

export function escapedPlaceholder(escapeName: string, value: string): string | undefined {
  const key = /^@\[(\w+)\]@$/.exec(value)?.[1];
  return key && placeholder(`${escapeName}:${key}`);
}
