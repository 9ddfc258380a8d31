import picocolors from 'picocolors';

type Colours = ReturnType<typeof picocolors.createColors>;

/** Colours that do nothing unless `stream` is a terminal that wants them. */
export function coloursFor(stream: NodeJS.WriteStream): Colours {
  return picocolors.createColors(
    !!stream.isTTY && !process.env['NO_COLOR'] && process.env['TERM'] !== 'dumb',
  );
}

/** Users' text with its control characters spelled out, so that it cannot steer a terminal or a log. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function printJson(data: unknown): void {
  console.log(JSON.stringify(data, null, 2));
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
