/** The settings of an Nx app, whose build serves its `public` folder and any other `assets`. */
export function nxApp(name: string, ...assets: unknown[]) {
  const root = `apps/${name}`;
  const options = { assets: [{ glob: '**/*', input: `${root}/public` }, ...assets] };
  return {
    'nx.json': {},
    [`${root}/src/main.ts`]: '',
    [`${root}/project.json`]: {
      projectType: 'application',
      sourceRoot: `${root}/src`,
      targets: { build: { options } },
    },
  };
}
