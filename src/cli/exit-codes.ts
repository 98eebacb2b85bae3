export const EXIT_CLEAN = 0;
export const EXIT_FINDINGS = 1;
/** The tool could not do its job, or could not do all of it. */
export const EXIT_FAILURE = 2;
