import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { MODULES } from '@tachiai/exchange/modules';
import { openApiOf, routesByService } from '@tachiai/platform';
import { format, resolveConfig } from 'prettier';
import { composeFile, gatewayConfiguration } from './compose';
import { asyncApi, recordSchemas } from './events';
import { kubernetesServices, rolePasswordsPatch } from './kubernetes';
import { planServices } from './plan';
import { refusalCatalog, revisionsPage } from './revisions';
import { rolesSql } from './roles';
import { strimziResources } from './strimzi';

/** Whatever else is in these folders is left over from an earlier run. */
const WHOLLY_GENERATED = ['docs/api/schemas', 'k8s/base/generated'];

function sources(): Record<string, string> {
  const schemas = [...recordSchemas()].map(([type, schema]) => [
    `docs/api/schemas/${type}.json`,
    JSON.stringify(schema),
  ]);
  const plans = planServices();
  return {
    'docs/api/openapi.json': JSON.stringify(openApiOf(routesByService(MODULES))),
    'docs/api/asyncapi.json': JSON.stringify(asyncApi()),
    'docs/api/refusals.json': JSON.stringify(refusalCatalog()),
    'docs/revisions.md': revisionsPage(),
    ...Object.fromEntries(schemas),
    'k8s/base/generated/services.yaml': kubernetesServices(plans),
    'k8s/base/generated/strimzi.yaml': strimziResources(plans),
    'k8s/base/generated/role-passwords.yaml': rolePasswordsPatch(plans),
    'k8s/base/generated/roles.sql': rolesSql(plans),
    'docker-compose.yml': composeFile(plans),
    'infra/gateway.conf': gatewayConfiguration(plans),
  };
}

async function formatted(filepath: string, text: string): Promise<string> {
  if (!/\.(json|ya?ml)$/.test(filepath)) return text;
  return format(text, { ...(await resolveConfig(filepath)), filepath });
}

/** `npm run generate [-- --check]`, from the project's root. With `--check` it writes nothing, and fails if it would. */
async function main(): Promise<void> {
  const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
  const files = sources();
  const stale = WHOLLY_GENERATED.filter(existsSync)
    .flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`))
    .filter((path) => !(path in files));
  if (!check) for (const path of stale) rmSync(path);

  for (const [path, source] of Object.entries(files)) {
    const text = await formatted(path, source);
    if (existsSync(path) && readFileSync(path, 'utf8').replaceAll('\r\n', '\n') === text) continue;
    stale.push(path);
    if (check) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  if (check && stale.length > 0) throw new Error(`Out of date, so run npm run generate: ${stale.join(', ')}`);
  for (const path of stale) console.log(path);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
