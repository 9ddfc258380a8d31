// The numbers are public: docs/errors.md lists them, and they never change meaning.
export const TOO_LARGE = 101;
export const TOO_DEEP = 102;
export const EMPTY_FILE = 103;
export const SYNTAX = 104;
export const WEB_PAGE = 105;
export const NOT_FLAGS = 106;
export const FOREIGN_FORMAT = 107;
export const UNKNOWN_VERSION = 108;
export const YAML_SYNTAX = 109;
export const NO_SECTION = 110;
export const OTHER_ENGINE = 111;

export const UNKNOWN_FIELD = 201;
export const WRONG_VALUE = 202;
export const DUPLICATE = 203;
export const UNKNOWN_NAME = 204;
export const CYCLE = 205;
export const BROKEN_DEPENDENCY = 206;
export const BAD_DATE = 207;
export const BAD_EXPRESSION = 208;
export const UNLISTED_ENVIRONMENT = 209;
export const PROBABLE_MISTAKE = 210;
export const UNSUPPORTED_RULE = 211;
export const NEEDS_RULES_ENGINE = 212;
export const UNFOLLOWED_LIMIT = 213;
export const NO_FLAGS = 214;
export const IGNORED_FIELDS = 215;
