import { execFileSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { CACHE_FOLDER } from '@tachiai/exchange/cluster/cache';
import { ROOT } from '@tachiai/testing';
import { parseAllDocuments } from 'yaml';

/** An overlay's resources. `kubectl kustomize` reads files and contacts no cluster. */
export function render(overlay) {
  const env = { ...process.env, PATH: [join(CACHE_FOLDER, 'kubectl/bin'), process.env.PATH].join(delimiter) };
  const text = execFileSync('kubectl', ['kustomize', join(ROOT, 'k8s/overlays', overlay)], { encoding: 'utf8', env });
  const all = parseAllDocuments(text).map((document) => document.toJS());
  const ofKind = (...kinds) => all.filter(({ kind }) => kinds.includes(kind));
  return { all, ofKind, named: (kind, name) => ofKind(kind).find(({ metadata }) => metadata.name === name) };
}

/** What is wrong with a resource. The schemas let unknown fields pass, so a field that they never read is misspelt. */
export function faultsOf(resource) {
  const [version, group = 'core'] = resource.apiVersion.split('/').reverse();
  const name = [group.split('.')[0], version].map((word) => word[0].toUpperCase() + word.slice(1)).join('');
  const folder = join(ROOT, 'node_modules/kubernetes-models/_schemas');
  const { validate } = jest.requireActual(join(folder, `IoK8sApi${name}${resource.kind}.js`));
  const unread = new Set();
  const watched = (value, path) => {
    if (typeof value !== 'object' || value === null) return value;
    const copy = Array.isArray(value) ? [] : {};
    for (const [key, child] of Object.entries(value)) {
      const inner = watched(child, `${path}/${key}`);
      unread.add(`${path}/${key}`);
      Object.defineProperty(copy, key, { enumerable: true, get: () => (unread.delete(`${path}/${key}`), inner) });
    }
    return copy;
  };
  const errors = validate(watched(resource, '')) ? [] : validate.errors;
  return [
    ...errors.map(({ instancePath, keyword }) => `${instancePath} fails ${keyword}`),
    ...[...unread].map((path) => `${path} is unknown`),
  ];
}

export const podOf = ({ spec }) => (spec.jobTemplate?.spec ?? spec).template;

/** A workload's command and variables, as the kubelet works them out: `$(NAME)` sees only what came before it. */
export function processOf(manifests, workload, secretOf, settings = {}) {
  const [container] = podOf(workload).spec.containers;
  const maps = (container.envFrom ?? []).map(
    ({ configMapRef }) => manifests.named('ConfigMap', configMapRef.name).data,
  );
  const env = Object.assign({}, ...maps, settings);
  const expand = (text) =>
    text.replace(/\$\((\w+)\)/g, (_, name) => {
      if (env[name] === undefined) throw new Error(`${workload.metadata.name} uses ${name} before it is set.`);
      return env[name];
    });
  for (const { name, value, valueFrom } of container.env ?? []) {
    env[name] = valueFrom ? secretOf(valueFrom.secretKeyRef) : expand(value);
  }
  return { container, command: container.command?.map(expand), env };
}
