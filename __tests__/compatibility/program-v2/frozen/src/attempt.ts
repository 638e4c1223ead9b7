export function attempt(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    const { name, kind } = error as { name: string; kind: string };
    return `${name} ${kind}`;
  }
}
