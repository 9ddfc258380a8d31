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

/** KEYS: audit, audit index. ARGV: a flag's index prefix, the padded id to stay below, the limit. */
export const AUDIT_OF_FLAG = `
local entries = {}
for _, member in ipairs(redis.call('ZREVRANGEBYLEX', KEYS[2], '(' .. ARGV[1] .. ARGV[2], '[' .. ARGV[1], 'LIMIT', 0, ARGV[3])) do
  local id = tonumber(string.sub(member, -16))
  entries[#entries + 1] = redis.call('ZRANGEBYSCORE', KEYS[1], id, id)[1]
end
return entries`;
