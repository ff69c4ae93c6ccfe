import * as fc from 'fast-check';

// Property tests try the same cases on every run, unless COREBREEDER_TEST_SEED asks for others.
fc.configureGlobal({ seed: Number(process.env.COREBREEDER_TEST_SEED ?? 1984) });
