/** The module from which programs import the macros. */
export const MACRO_MODULE = 'dynkit/macro';
