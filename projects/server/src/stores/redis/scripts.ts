/**
 * KEYS: flags, audit, audit index, lost.
 * ARGV: channel, the expected revision ('' for none), version, revision, format, contents, and then
 * each change's index prefix and JSON.
 * Redis does not undo a script that fails, so each key's type is tried before the first write.
 */
export const WRITE = `
if (redis.call('HGET', KEYS[1], 'revision') or '') ~= ARGV[2] then return 0 end
local id = tonumber(redis.call('ZREVRANGE', KEYS[2], 0, 0, 'WITHSCORES')[2] or 0)
redis.call('ZCARD', KEYS[3])
redis.call('HSET', KEYS[1], 'version', ARGV[3], 'revision', ARGV[4], 'format', ARGV[5], 'contents', ARGV[6])
for i = 7, #ARGV, 2 do
  id = id + 1
  redis.call('ZADD', KEYS[2], id, string.format('{"id":%d,', id) .. string.sub(ARGV[i + 1], 2))
  redis.call('ZADD', KEYS[3], 0, ARGV[i] .. string.format('%016d', id))
end
redis.call('DEL', KEYS[4])
redis.pcall('PUBLISH', ARGV[1], ARGV[4])
return 1`;

/**
 * KEYS: as for WRITE. It fails where that would, and changes nothing: ZADD XX adds no member, yet a
 * replica or a full Redis refuses it. Only Redis 7 can be asked about the other commands.
 */
export const CHECK = `
redis.call('HGET', KEYS[1], 'revision')
redis.call('ZREVRANGE', KEYS[2], 0, 0)
redis.call('ZCARD', KEYS[3])
redis.call('ZADD', KEYS[2], 'XX', 0, '')
redis.call('ZADD', KEYS[3], 'XX', 0, '')
local may = rawget(redis, 'acl_check_cmd')
if may and not (may('HSET', KEYS[1], 'version', '') and may('DEL', KEYS[4])) then
  return redis.error_reply('NOPERM this user may not run HSET or DEL')
end
return 1`;

/** KEYS: audit. ARGV: the limit, the bytes that fill a page, the id to stay below. */
export const AUDIT = `
local entries, size, below = {}, 0, ARGV[3]
while #entries < tonumber(ARGV[1]) and (#entries < 2 or size <= tonumber(ARGV[2])) do
  local found = redis.call('ZREVRANGEBYSCORE', KEYS[1], '(' .. below, 0, 'WITHSCORES', 'LIMIT', 0, 1)
  if not found[1] then break end
  entries[#entries + 1], size, below = found[1], size + #found[1], found[2]
end
return entries`;

/** KEYS: audit, audit index. ARGV: as for AUDIT with the id padded, and then a flag's index prefix. */
export const AUDIT_OF_FLAG = `
local entries, size = {}, 0
for _, member in ipairs(redis.call('ZREVRANGEBYLEX', KEYS[2], '(' .. ARGV[4] .. ARGV[3], '[' .. ARGV[4], 'LIMIT', 0, ARGV[1])) do
  if #entries > 1 and size > tonumber(ARGV[2]) then break end
  local id = tonumber(string.sub(member, -16))
  local entry = redis.call('ZRANGEBYSCORE', KEYS[1], id, id)[1]
  entries[#entries + 1], size = entry, size + #(entry or '')
end
return entries`;
