import { defineConfig } from 'vite';

export default defineConfig({
  // Relative, so that the console works behind a proxy that adds a path.
  base: './',
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    license: { fileName: 'LICENSES.txt' },
    rolldownOptions: {
      // React libraries mark their modules "use client", which means nothing without a React server.
      onLog: (level, log, print) => {
        if (log.code !== 'MODULE_LEVEL_DIRECTIVE') print(level, log);
      },
    },
  },
});
