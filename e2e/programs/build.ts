import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packProgram } from './elf.ts';

const PROGRAMS = ['lighthouse', 'sleeper', 'trader', 'bank'];
/** One major version, so that a rebuild gives the same bytes. */
const LLVM = 19;
const FLAGS = [
  ...['-target', 'bpfel', '-mcpu=v2', '-O2', '-mllvm', '-bpf-stack-size=4096'],
  ...['-ffreestanding', '-fno-builtin', '-fno-jump-tables', '-fno-strict-aliasing'],
  ...['-Wall', '-Wno-unused-function', '-Werror'],
];

function tool(name: string, args: string[]): Buffer {
  try {
    return execFileSync(`${name}-${LLVM}`, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new Error(`${name}-${LLVM} was not found. Install clang-${LLVM} and llvm-${LLVM}.`);
  }
}

function build(name: string, scratch: string): Buffer {
  const object = join(scratch, `${name}.o`);
  tool('clang', [...FLAGS, '-c', join(import.meta.dirname, 'c', `${name}.c`), '-o', object]);
  const relocations = tool('llvm-objdump', ['-r', object]).toString().split('\n');
  const stray = relocations.find((line) => line.includes('R_BPF') && !/R_BPF_64_64 +\.rodata$/.test(line));
  if (stray) throw new Error(`${name}.c needs a linker for: ${stray}`);
  const sections = tool('llvm-objdump', ['-h', object]).toString();
  if (sections.split('.rodata').length > 2)
    throw new Error(`${name}.c has constants not marked CONSTANT or TEXT.`);
  const entry = /^(\w+) T entrypoint$/m.exec(tool('llvm-nm', [object]).toString())?.[1];
  if (!entry) throw new Error(`${name}.c has no entrypoint.`);
  const section = (which: string): Buffer =>
    tool('llvm-objcopy', ['-O', 'binary', `--only-section=${which}`, object, '-']);
  return packProgram({
    code: section('.text'),
    constants: section('.rodata'),
    entryOffset: BigInt(`0x${entry}`),
  });
}

const scratch = mkdtempSync(join(tmpdir(), 'programs-'));
try {
  for (const name of PROGRAMS) {
    const program = build(name, scratch);
    const path = join(import.meta.dirname, 'built', `${name}.so`);
    if (!process.argv.includes('--check')) {
      writeFileSync(path, program);
      console.log(`${name}: built, ${program.length} bytes`);
    } else if (existsSync(path) && readFileSync(path).equals(program)) {
      console.log(`${name}: matches its source`);
    } else {
      console.error(`${name}: differs from its source. Run "npm run programs" and commit the result.`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
