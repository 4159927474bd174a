const MEBIBYTE = 1024 * 1024;

/** Far above real use. They turn a wrong path or a runaway value into a prompt refusal. */
export const LIMITS = {
  nameLength: 100,
  textLength: 4000,
  jsonBytes: 4 * MEBIBYTE,
  jsonDepth: 16,
  presetBytes: 20 * MEBIBYTE,
  presetFiles: 1000,
  presetDepth: 16,
} as const;
