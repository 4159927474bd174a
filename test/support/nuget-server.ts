// A NuGet server on this machine, with as much of the protocol as the tasks use.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { inflateRawSync } from 'node:zlib';
import { onTestFinished } from 'vitest';

/** The package in a push, which is a form with one file. */
function pushedPackage(form) {
  const bytes = form.subarray(form.indexOf('PK\x03\x04'), form.lastIndexOf('\r\n--'));
  const nameEnd = bytes.indexOf('.nuspec') + '.nuspec'.length;
  const extraLength = bytes.readUInt16LE(bytes.lastIndexOf('PK\x03\x04', nameEnd) + 28);
  const nuspec = inflateRawSync(bytes.subarray(nameEnd + extraLength)).toString();
  const [id, version] = ['id', 'version'].map((name) => new RegExp(`<${name}>(.*?)<`).exec(nuspec)[1]);
  return { id, version, bytes };
}

const contentPath = ({ id, version }) => `/content/${id.toLowerCase()}/${version}/package.nupkg`;

function serviceIndex(origin) {
  const resources = { 'PackagePublish/2.0.0': '/push', 'RegistrationsBaseUrl/3.6.0': '/registration/' };
  return {
    version: '3.0.0',
    resources: Object.entries(resources).map(([type, path]) => ({ '@type': type, '@id': origin + path })),
  };
}

function registration(origin, packages) {
  const items = packages.map(({ id, version }) => ({
    catalogEntry: { id, version, tags: ['PSModule'] },
    packageContent: origin + contentPath({ id, version }),
  }));
  return { count: 1, items: [{ count: items.length, items, upper: packages.at(-1).version }] };
}

/** A page has one package, and a link to the next. */
function atomFeed(url, packages) {
  const skip = Number(url.searchParams.get('skip'));
  const entries = packages.slice(skip, skip + 1).map(
    (item) => `<entry><content src="${url.origin}${contentPath(item)}" />
      <m:properties><d:Version>${item.version}</d:Version></m:properties></entry>`,
  );
  url.searchParams.set('skip', skip + 1);
  const next = skip + 1 < packages.length ? `<link rel="next" href="${url.href.replaceAll('&', '&amp;')}" />` : '';
  const schemas = 'http://schemas.microsoft.com/ado/2007/08/dataservices';
  return `<feed xmlns="http://www.w3.org/2005/Atom" xmlns:d="${schemas}" xmlns:m="${schemas}/metadata">
    <link rel="self" href="Packages" />${entries.join('')}${next}</feed>`;
}

/** Gives a status and a body. */
function read(url, packages) {
  const path = decodeURIComponent(url.pathname);
  const named = (name = '') => packages.filter(({ id }) => id.toLowerCase() === name.toLowerCase());
  if (path.endsWith('/v3/index.json')) return [200, JSON.stringify(serviceIndex(url.origin))];
  if (path.endsWith('/FindPackagesById()')) return [200, atomFeed(url, named(url.searchParams.get('id').slice(1, -1)))];

  const registered = named(/^\/registration\/(.*)\/index\.json$/.exec(path)?.[1]);
  if (registered.length > 0) return [200, JSON.stringify(registration(url.origin, registered))];

  const wanted = packages.find((item) => path === contentPath(item));
  return wanted ? [200, wanted.bytes] : [404];
}

/**
 * With a `password`, every request needs it, as on Azure Artifacts and GitHub Packages. With a `key`, a push needs
 * that, as on NuGet.Server. With `refusesKey`, a push may have none, as on Artifactory.
 * Like a careless server, it repeats a wrong key, and takes a version a second time.
 */
export async function startNuGetServer({ password, key, refusesKey } = {}) {
  const packages = [];
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  server.on('request', async (request, response) => {
    const body = await buffer(request);
    const login = Buffer.from(request.headers.authorization?.slice('Basic '.length) ?? '', 'base64').toString();
    if (password && !login.endsWith(`:${password}`)) {
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="feed"' }).end();
    }
    if (request.method === 'GET') {
      const [status, content] = read(new URL(request.url, origin), packages);
      return response.writeHead(status).end(content);
    }
    const givenKey = request.headers['x-nuget-apikey'];
    if (refusesKey && givenKey) return response.writeHead(403).end();
    if (key && givenKey !== key) return response.writeHead(403, `The key ${givenKey} is wrong`).end();
    packages.push(pushedPackage(body));
    response.writeHead(201).end();
  });
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  return { origin, stop, titles: () => packages.map(({ id, version }) => `${id} ${version}`) };
}
