import * as t from '@babel/types';

/** Comments that speak of the whole file, even where one stands right above a declaration. */
const ABOUT_THE_FILE =
  /^!|^\/\s*<(reference|amd)|@(jsx|flow|ts-nocheck|ts-check|license|preserve|file)|-environment\b/;

/** The comments at the top of a file, apart from one that describes its first declaration. */
export function headingOf({ body: [first] }: t.Program): t.Comment[] {
  const comments = first?.leadingComments ?? [];
  return comments.filter(
    (comment) =>
      t.isImportDeclaration(first) || comment !== comments.at(-1) || ABOUT_THE_FILE.test(comment.value),
  );
}

/** Compilers read a pragma such as `@jsx` only above the first statement, which may be a generated one by now. */
export function keepFirst(heading: readonly t.Comment[], { body }: t.Program): void {
  const [first] = body;
  if (!first || heading.length === 0) return;
  const withoutHeading = (comments: t.Comment[] | null | undefined): t.Comment[] | null | undefined =>
    comments?.filter((comment) => !heading.includes(comment));
  for (const statement of body) {
    statement.leadingComments = withoutHeading(statement.leadingComments);
    statement.trailingComments = withoutHeading(statement.trailingComments);
  }
  first.leadingComments = [...heading, ...(first.leadingComments ?? [])];
}
