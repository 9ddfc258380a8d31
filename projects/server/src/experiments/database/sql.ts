/** SQL whose values stay apart from its text. */
export interface Sql {
  /** The text around the values, so one longer than they are. */
  readonly pieces: readonly string[];
  readonly values: readonly (string | number)[];
}

/** Strings and whole numbers become parameters. Other `Sql` is put in as it is. */
export function sql(texts: readonly string[], ...inserts: readonly (Sql | string | number)[]): Sql {
  const pieces = [texts[0]];
  const values: (string | number)[] = [];
  inserts.forEach((insert, index) => {
    const inner = typeof insert === 'object' ? insert : parameter(insert);
    pieces.push(pieces.pop() + inner.pieces[0], ...inner.pieces.slice(1));
    pieces.push(pieces.pop() + texts[index + 1]);
    values.push(...inner.values);
  });
  return { pieces, values };
}

function parameter(value: string | number): Sql {
  if (typeof value === 'string') return { pieces: ['', ''], values: [value] };
  // libsql binds every number as a float, and PostgreSQL would guess its type.
  return { pieces: ['CAST(', ' AS bigint)'], values: [Math.floor(value)] };
}

export function joined(parts: readonly Sql[], separator: Sql): Sql {
  return parts.reduce((all, part) => sql`${all} ${separator} ${part}`);
}

/** The statement with `?1` or `$1` in place of its first value, and so on. */
export function textOf({ pieces }: Sql, sign: '?' | '$'): string {
  return pieces.reduce((text, piece, index) => `${text}${sign}${index}${piece}`);
}
