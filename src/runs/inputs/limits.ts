export const MAX_THREADS = 1024;
export const MAX_SEED = Number.MAX_SAFE_INTEGER;
