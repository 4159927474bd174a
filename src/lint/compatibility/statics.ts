import type { Script } from '../script.js';
import { staticAbsence } from './facts.js';
import type { Use } from './use.js';

const ACCELERATORS: Record<string, string> = {
  int: 'Int32',
  long: 'Int64',
  bool: 'Boolean',
  float: 'Single',
  regex: 'Text.RegularExpressions.Regex',
  ipaddress: 'Net.IPAddress',
  cultureinfo: 'Globalization.CultureInfo',
  mailaddress: 'Net.Mail.MailAddress',
  bigint: 'Numerics.BigInteger',
};

export function* staticUses(script: Script): Generator<Use> {
  const { text } = script.source;
  const namespaces = script
    .all('UsingStatement')
    .map((node) => `${script.text(node).replace(/^using\s+namespace\s+/i, '')}.`);
  // A type that an engine lacks may come from an assembly that the script brings, or be a class of its own.
  const bringsTypes = /Add-Type\s+-(Literal)?Path|::Load(From|File)\b|using\s+assembly/i.test(text);
  const ownTypes = script
    .all('TypeDefinition')
    .map((node) => /\b(?:class|enum)\s+(\w+)/i.exec(script.text(node))?.[1]?.toLowerCase());
  for (const node of [...script.all('MemberExpression'), ...script.all('InvokeMemberExpression')]) {
    const [type, member, ...values] = node.children;
    if (type?.type !== 'TypeExpression' || text[type.end] !== ':') continue;
    const [written, name] = [script.text(type).slice(1, -1), script.text(member)];
    if (ownTypes.includes(written.toLowerCase())) continue;
    const spelt = ACCELERATORS[written.toLowerCase()] ?? written;
    const keys = [
      ...(bringsTypes ? [] : ['*']),
      name,
      ...(node.type === 'MemberExpression' ? [] : [`${name}/${values.length}`]),
    ];
    for (const key of keys) {
      const absence = ['', 'System.', ...namespaces].map((prefix) => staticAbsence(prefix + spelt, key)).find(Boolean);
      const what =
        key === '*'
          ? `[${written}]`
          : `[${written}]::${name}${key === name ? '' : ` with ${values.length} argument(s)`}`;
      if (absence) yield { what, offset: node.start, absence, guardedAt: [node], probe: key === '*' ? written : name };
    }
  }
}
