packages:
  - packages/*
  - apps/*
  - internal/*
  - bench
  - scripts

# Everything ships its binaries inside its tarball, so no install script needs to run.
ignoredBuiltDependencies:
  - esbuild
  - koffi
  - node-pty
  - pnpm
