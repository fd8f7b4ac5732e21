import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { join } from 'node:path';
import { listen, newFolder, standIn } from './stand-in.mjs';

/** A stand-in with a certificate of its own for localhost, which only `certificateFile` vouches for. */
export async function secureStandIn(t) {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(newFolder(), name));
  const request =
    'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost -addext subjectAltName=DNS:localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
  const server = https.createServer({ key: readFileSync(key), cert: readFileSync(cert) });
  return Object.assign(await standIn(t, server, 'https://localhost'), { certificateFile: cert });
}

/** A CONNECT proxy that leads to one port on loopback, and wants `user:password` if that is given. */
export async function startProxy(t, port, credentials) {
  const targets = [];
  const server = http.createServer().on('connect', ({ url, headers }, socket) => {
    socket.on('error', () => {});
    targets.push(url);
    if (credentials && headers['proxy-authorization'] !== `Basic ${Buffer.from(credentials).toString('base64')}`) {
      return socket.end('HTTP/1.1 407 Proxy Authentication Required\r\nProxy-Authenticate: Basic\r\n\r\n');
    }
    const onward = net.connect(port, '127.0.0.1', () => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(onward).pipe(socket);
    });
    onward.on('error', () => socket.destroy());
  });
  return { targets, address: `127.0.0.1:${await listen(t, server)}` };
}
