import { createServer } from 'node:http';
import { AddressInfo } from 'node:net';

// The least that a Node server can do for a request: send a body that it already has.
const body = Buffer.alloc(Number(process.argv[2]), 'x');
const server = createServer((_, response) => {
  response
    .writeHead(200, { 'Content-Type': 'application/json', 'Content-Length': body.length })
    .end(body);
});
server.listen(0, '127.0.0.1', () => {
  console.log(
    JSON.stringify({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` }),
  );
});
