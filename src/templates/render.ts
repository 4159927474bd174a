import type { HelperOptions, TemplateDelegate } from 'handlebars';
import { has, type Version } from '../powershell/versions.js';
import { ESCAPES } from '../text/escapes.js';
import { loadTemplate } from './catalog.js';
import { escapedPlaceholder } from './placeholders.js';

export interface RenderContext {
  target: Version;
  /** Whether the answers are placeholders for init.ps1 to fill. */
  placeholders?: boolean;
}

const contextOf = (options: HelperOptions): RenderContext => options.data.root;

const HELPERS = {
  has: (feature: string, options: HelperOptions): boolean => has(contextOf(options).target, feature),
  /** A true attribute argument, such as `Mandatory`. */
  switch: (name: string, options: HelperOptions): string =>
    has(contextOf(options).target, 'attribute argument without a value') ? name : `${name} = $true`,
  eq: (left: unknown, right: unknown): boolean => left === right,
  // The built-in helper prints, which would spoil --json.
  log: (): string => '',
  ...Object.fromEntries(
    Object.entries(ESCAPES).map(([name, escapeText]) => [
      name,
      (value: unknown, options: HelperOptions): string =>
        (contextOf(options).placeholders && escapedPlaceholder(name, String(value))) || escapeText(String(value)),
    ]),
  ),
};

const PARTIALS = [
  ...['partials/before-all', 'partials/library-files', 'partials/loader', 'partials/script-info'],
  ...['partials/script-settings', 'source/Get-DataPath.ps1', 'source/sample.ps1'],
];

const loaded = new Map<string, TemplateDelegate>();

function template(name: string): TemplateDelegate {
  const found = loaded.get(name) ?? loadTemplate(name);
  loaded.set(name, found);
  return found;
}

export function renderWith<Context extends RenderContext>(delegate: TemplateDelegate, context: Context): string {
  const partials = Object.fromEntries(PARTIALS.map((name) => [name, template(name)]));
  return delegate(context, { helpers: HELPERS, partials });
}

/** Renders `templates/<name>.hbs`. */
export function render<Context extends RenderContext>(name: string, context: Context): string {
  return renderWith(template(name), context);
}
