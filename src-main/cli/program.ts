import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { application, type CommandSpec, commands, type Flag } from './commands.ts';

type Call = (spec: CommandSpec, args: unknown[]) => void | Promise<void>;

/** The parser of the command line. It throws a `CommanderError` where commander would exit. */
export function createProgram(call: Call): Command {
  const program = new Command('undular')
    .version(version, '--version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help of a command')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  define(program.arguments(application.usage).usage('[command] [options] [file]'), application, call);
  for (const spec of commands) define(program.command(spec.usage), spec, call);
  // A misspelt command is taken for a file, and that message is the more helpful one.
  return program.allowExcessArguments();
}

function define(command: Command, spec: CommandSpec, call: Call): void {
  for (const flag of spec.flags) command.addOption(optionOf(flag));
  command
    .description(spec.description)
    .option('--json', 'print JSON, and nothing else, on standard output')
    .action((...args) => call(spec, args.slice(0, -1)));
}

function optionOf([flags, description, required]: Flag): Option {
  if (!flags.endsWith('...'))
    return new Option(flags, description).makeOptionMandatory(required !== undefined);
  return optionOf([flags.slice(0, -3), `${description}; repeatable`, required]).argParser(
    (value, earlier: string[] = []) => [...earlier, value],
  );
}
