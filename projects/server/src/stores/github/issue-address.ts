/** The REST address of `owner/repo#N`. */
export function issueAddress(issue: string, apiUrl: string): URL {
  const [, repository, number] = /^([\w-]+\/(?!\.\.?#)[\w.-]+)#([1-9]\d*)$/.exec(issue) ?? [];
  if (!number)
    throw new Error('The GitHub issue cannot be read. Write owner/repo#N, such as shop/web#12.');
  const api = URL.canParse(apiUrl) ? new URL(apiUrl) : undefined;
  if (!api || !/^https?:$/.test(api.protocol) || api.username || api.password) {
    throw new Error(
      "GitHub's API URL cannot be used. Write one with no password, such as https://github.example.com/api/v3.",
    );
  }
  api.pathname = `${api.pathname.replace(/\/$/, '')}/repos/${repository}/issues/${number}`;
  return api;
}
