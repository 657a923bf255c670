import { join } from 'node:path';
import { scratchFolder, tachiai } from '@tachiai/testing';

const data = join(scratchFolder(), 'data');
const settings = (json) => tachiai(['settings', json, '--data', data]);

it('applies settings once, however they are spelt', () => {
  expect(settings('{"maxOrderPercent":"30","resumptionMinutes":15}').stdout).toMatch(/^Changed .*: maxOrderPercent.\n/);
  expect(settings('{"maxOrderPercent":"30.0"}').stdout).toMatch(/^These settings already apply/);
  expect(settings('{"widths":[{"value":5}],"maxOrderPercent":30}').stdout).toMatch(/: widths.\n/);
  expect(settings('{"widths":[{"value":"5"}]}').stdout).toMatch(/already/);
});

it.each([
  ['{', 'not JSON'],
  ['{}', 'at least one'],
  ['{"maxOrderPercnt":30}', 'maxOrderPercnt'],
  ['{"maxOrderPercent":101}', 'at most 100'],
  ['{"listingOrderCeilingPercent":1}', 'listingOrderCeilingPercent'],
])('refuses %s', (json, cause) => {
  expect(settings(json)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

describe.each([
  ['settings', ['settings', '{"maxOrderPercent":"30"}']],
  ['keys issue', ['keys', 'issue', '--role', 'operator', '--holder', 'first']],
])('%s', (_name, command) => {
  it('says when its folder held no exchange', () => {
    const inFolder = [...command, '--data', join(scratchFolder(), 'mistyped')];
    expect(tachiai(inFolder)).toMatchObject({ status: 0, stderr: expect.stringContaining('a new one has been made') });
    expect(tachiai(inFolder)).toMatchObject({ status: 0, stderr: '' });
  });

  it('asks for a folder or a deployment when it has neither', () => {
    expect(tachiai(command)).toMatchObject({ status: 2, stderr: expect.stringContaining('--data') });
  });
});
