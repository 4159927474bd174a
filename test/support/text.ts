import fc from 'fast-check';

const HOSTILE = [
  ...[
    "'",
    '"',
    '\u2018',
    '\u2019',
    '\u201a',
    '\u201b',
    '\u201c',
    '\u201d',
    '\u201e',
    '`',
    '`n',
    '$(throw 1)',
    '$x',
    '$&',
    "$'",
  ],
  ...['#>', '<#', "\n'@", '\n"@', '\n.NET tools', '.SYNOPSIS', '\n#Requires -Version 99', '#Requires -Version 99', '#'],
  ...[
    '{{x}}',
    '$' + '{{ x }}',
    '@[name]@',
    '\n',
    '\r\n',
    '\r',
    '\t',
    '\u0085',
    '\u2028',
    '\u00a0',
    '\\',
    ' ',
    '- ',
    '1. ',
    ': ',
  ],
  ...['<b>', '&amp;', '*', '_', '[a](b)', '|', 'é', 'Ñ', '—', '\u212a', '日本', '😀', 'plain'],
];

/** The same texts on every run: each hostile piece alone, then seeded mixtures. */
export function hostileTexts(mixtures, seed) {
  const mixture = fc.array(fc.constantFrom(...HOSTILE), { minLength: 2, maxLength: 10 }).map((parts) => parts.join(''));
  return [...HOSTILE, HOSTILE.join(''), ...fc.sample(mixture, { numRuns: mixtures, seed })].filter((text) =>
    /[^\s\u0085]/.test(text),
  );
}
