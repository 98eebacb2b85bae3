/** Marks the suite's own lines among everything else that the workbench logs. */
export const RESULT_PREFIX = "[suite] ";
