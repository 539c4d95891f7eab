// The inside of the stand-in's utility process: `process.parentPort` in place of Node's own channel.
import { EventEmitter } from 'node:events';
import { pathToFileURL } from 'node:url';

const send = process.send.bind(process);
const on = process.on.bind(process);
process.parentPort = Object.assign(new EventEmitter(), {
  postMessage(message, transfer) {
    if (transfer) throw new Error('parentPort.postMessage takes no transfer list');
    send(structuredClone(message));
  },
});
process.send = undefined;
process.on = (name, listener) => (['message', 'disconnect'].includes(name) ? process : on(name, listener));

on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
await import(pathToFileURL(process.argv[2]));
on('message', (data) => process.parentPort.emit('message', { data: structuredClone(data), ports: [] }));
