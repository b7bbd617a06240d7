-- For wrk: asks for each line of the file named after "--", round and round.
local prepared = {}
local sent = 0

init = function(arguments)
  for line in io.lines(arguments[1]) do
    table.insert(prepared, wrk.format(nil, line))
  end
end

request = function()
  sent = sent + 1
  return prepared[sent % #prepared + 1]
end
