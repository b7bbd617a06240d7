// Prints the URLs that Pagefind finds for each query of a JSON file. Arguments: the exported site, the language, the file.
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';

const [site, lang, file] = process.argv.slice(2);

// Pagefind is written for a browser, which would tell it the page's language and fetch its files.
globalThis.window = { location: { origin: 'http://localhost', href: 'http://localhost/' } };
globalThis.location = window.location;
globalThis.document = { querySelector: () => ({ getAttribute: () => lang }), currentScript: null };
globalThis.fetch = async url => new Response(await readFile(`${site}/pagefind/${String(url).split('?')[0].split('/pagefind/').pop()}`));

const pagefind = await import(pathToFileURL(`${site}/pagefind/pagefind.mjs`));
await pagefind.options({ basePath: '/pagefind/', baseUrl: '/' });
const found = [];
for (const query of JSON.parse(await readFile(file, 'utf8'))) {
  const { results } = await pagefind.search(query);
  found.push(await Promise.all(results.slice(0, 10).map(async result => (await result.data()).url)));
}
console.log(JSON.stringify(found));
