// Builds dist/. Progress goes to standard error, because `npm pack` prints the archive's name on standard output.
import { execFileSync, execSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const toStderr = { stdio: ['ignore', 2, 2] };
if (!['typescript', 'esbuild', 'qrcode-generator'].every((name) => existsSync(`node_modules/${name}`))) {
  execSync('npm install --include=dev --no-dry-run --no-global --no-audit --no-fund', toStderr);
}
const { buildSync, transformSync } = await import('esbuild');

const parser = transformSync(readFileSync('src/properties.ts', 'utf8'), { loader: 'ts', format: 'esm' }).code;
const { parseProperties } = await import(`data:text/javascript,${encodeURIComponent(parser)}`);

// The Java modules hold the only copy of the messages.
const bundles = { client: 'client', controls: 'controls', cli: 'finder/cli' };
mkdirSync('src/generated', { recursive: true });
for (const [name, folder] of Object.entries(bundles)) {
  const prefix = `../${folder.split('/')[0]}/src/main/resources/dev/latchkey/${folder}/messages`;
  const read = (language) =>
    Object.fromEntries(parseProperties(readFileSync(`${prefix}_${language}.properties`, 'utf8')));
  const messages = JSON.stringify({ en: read('en'), zh: read('zh') }, null, 2);
  writeFileSync(`src/generated/${name}.ts`, `export const messages = ${messages};\n`);
}

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], toStderr);
chmodSync('dist/cli/main.js', 0o755);

// A page and a sandboxed preload cannot load further files, so each becomes one.
rmSync('dist/screens', { recursive: true, force: true });
const browser = { bundle: true, target: 'es2022', outdir: 'dist/browser', charset: 'utf8' };
buildSync({ ...browser, entryPoints: ['src/screens/element.ts'], format: 'iife', loader: { '.css': 'text' } });
buildSync({ ...browser, entryPoints: ['src/electron/preload.ts'], format: 'cjs', external: ['electron'] });
for (const file of ['window.html', 'window.css']) copyFileSync(`src/screens/${file}`, `dist/browser/${file}`);
