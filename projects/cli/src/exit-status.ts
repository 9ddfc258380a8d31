export const ERRORS_FOUND = 1;

/** Any error that a command throws ends it with this, and with its message on standard error. */
export const COULD_NOT_RUN = 2;
