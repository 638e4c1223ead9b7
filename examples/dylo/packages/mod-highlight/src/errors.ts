export class UnknownLanguageError extends Error {
  override readonly name = 'UnknownLanguageError';

  constructor(readonly language: string) {
    super(`There is no grammar for ${language}.`);
  }
}
