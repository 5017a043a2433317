import { InvalidArgumentError, Option } from 'commander';

export function numberBetween(low: number, high: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!(value >= low && value <= high))
      throw new InvalidArgumentError(`Give a number from ${low} to ${high}.`);
    return value;
  };
}

export function integerBetween(low: number, high: number): (text: string) => number {
  return (text) => {
    const value = numberBetween(low, high)(text);
    if (!Number.isInteger(value)) throw new InvalidArgumentError('Give a whole number.');
    return value;
  };
}

export function jobsOption(): Option {
  return new Option('--jobs <N>', 'worker threads (default: one a core, up to 8)').argParser(
    integerBetween(1, 256),
  );
}

export function portOption(): Option {
  return new Option(
    '--port <N>',
    'the port on 127.0.0.1; 0 takes any free one (default: 7457 or the next free)',
  ).argParser(integerBetween(0, 65_535));
}
