// Inside a script, Redis 6 puts the code late: "ERR Error running script (…): … -READONLY You can't …".
const REPLICA = /(^|\s-)READONLY /;

const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [REPLICA, 'It is a replica. Point the URL at the primary.'],
  [/(^|\s-)OOM /, 'It is out of memory. Raise maxmemory, or free some.'],
  [/(^|\s-)MISCONF /, 'It cannot save to its disk. Check that disk.'],
  [/(^|\s-)NOREPLICAS /, 'It has too few replicas. Bring them back.'],
  [
    /^NOPERM |user executing the script|ACL failure/,
    "Allow this user EVAL and the read and write commands on the prefix's keys.",
  ],
];

export function isFromReplica(message: string): boolean {
  return REPLICA.test(message);
}

export function remedyFor(message: string): string {
  return (
    REMEDIES.find(([refusal]) => refusal.test(message))?.[1] ??
    'Check the URL, and that Redis is running.'
  );
}
