let chosen = '';

/** From now on this process reads every file under one tsconfig, as `tsc` does. `file` is a real path. */
export function chooseConfig(file: string): void {
  chosen = file;
}

/** `''` while each file is read under its own tsconfig. */
export function chosenConfig(): string {
  return chosen;
}
