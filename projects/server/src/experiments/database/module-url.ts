/** In a file of its own, which Jest replaces, since CommonJS has no `import.meta`. */
export const MODULE_URL: string = import.meta.url;
