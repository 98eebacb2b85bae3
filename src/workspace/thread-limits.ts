// The compiler recurses once for each link of an `else if` chain, and only a thread can be given
// a larger stack. A larger young generation means fewer pauses while it parses.
export const ENGINE_THREAD_LIMITS = { stackSizeMb: 64, maxYoungGenerationSizeMb: 96 };

// Each edit makes a new type checker, which is cheap to collect only if it dies while it is young.
export const SERVER_THREAD_LIMITS = { ...ENGINE_THREAD_LIMITS, maxYoungGenerationSizeMb: 192 };

export const OUT_OF_MEMORY =
  "the project does not fit in memory; give fewer paths, or set NODE_OPTIONS=--max-old-space-size=8192";
