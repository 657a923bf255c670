import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { UserError } from '../user-error';
import { readTextFile, writing } from './files';

/** Writes a new private key to `path`, and returns the path of its public key. */
export function createKeyFiles(path: string): Promise<string> {
  const publicPath = `${path}.pub`;
  const taken = [path, publicPath].find(existsSync);
  if (taken) throw new UserError(`${taken} exists already, and a key is never replaced. Choose another name.`);
  const { privateKey, publicKey } = generateKeyPairSync('ed25519');
  return writing(path, async () => {
    await writeFile(path, privateKey.export({ format: 'pem', type: 'pkcs8' }), {
      flag: 'wx',
      mode: 0o600,
      flush: true,
    });
    await writeFile(publicPath, publicKey.export({ format: 'pem', type: 'spki' }), { flag: 'wx', flush: true });
    return publicPath;
  });
}

export function readPrivateKey(path: string): KeyObject {
  return parseKey(path, readTextFile(path), 'an unencrypted Ed25519 private key', createPrivateKey);
}

/** Refuses a private key, though it would do: whoever holds that can forge the seals that they check. */
export function readPublicKey(path: string): KeyObject {
  const text = readTextFile(path);
  if (text.includes('PRIVATE KEY-----'))
    throw new UserError(`${path} is a private key. Keep it secret, and give its public key, which ends in .pub.`);
  return parseKey(path, text, 'an Ed25519 public key', createPublicKey);
}

function parseKey(path: string, text: string, kind: string, parse: (pem: string) => KeyObject): KeyObject {
  const pem = text.replace(/^\s+/gm, '');
  const refusal = new UserError(`${path} is not ${kind} in PEM format, as tachiai seal --new-key writes.`);
  let key: KeyObject;
  try {
    key = parse(pem);
  } catch {
    throw refusal;
  }
  if (key.asymmetricKeyType !== 'ed25519') throw refusal;
  return key;
}
