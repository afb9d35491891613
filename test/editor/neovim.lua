-- Uses the server through Neovim's own client, and prints what it saw as JSON.
local WAIT = 60000

local function findings(buffer)
  return vim.tbl_map(function(each)
    return (each.lnum + 1) .. ":" .. each.code
  end, vim.diagnostic.get(buffer))
end

local function wait_for(what, condition)
  assert(vim.wait(WAIT, condition, 20), "Waited in vain for " .. what)
end

local function ask(buffer, method, params)
  local _, answer = next(assert(vim.lsp.buf_request_sync(buffer, method, params, WAIT)))
  return assert(answer.result, vim.inspect(answer))
end

local function choose_action(title)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then
        return choose(item)
      end
    end
  end
  vim.lsp.buf.code_action()
end

local function run()
  local seen = {}
  vim.cmd("edit erase.cpp")
  local buffer = vim.api.nvim_get_current_buf()
  wait_for("a finding", function()
    return #findings(buffer) > 0
  end)
  seen.opened = findings(buffer)

  vim.api.nvim_buf_set_lines(buffer, 0, 0, false, { "// 😀" })
  wait_for("the finding to move", function()
    return not vim.deep_equal(findings(buffer), seen.opened)
  end)
  seen.moved = findings(buffer)

  local finding = vim.diagnostic.get(buffer)[1]
  local position = { line = finding.lnum, character = finding.col }
  local document = { uri = vim.uri_from_bufnr(buffer) }
  seen.hover = ask(buffer, "textDocument/hover", { textDocument = document, position = position }).contents.value

  vim.api.nvim_win_set_cursor(0, { finding.lnum + 1, finding.col })
  choose_action("Explain this loop")
  wait_for("the explanation", function()
    return vim.api.nvim_buf_get_name(0):match("%.md$") ~= nil
  end)
  seen.explanation = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n")

  vim.api.nvim_set_current_buf(buffer)
  vim.api.nvim_win_set_cursor(0, { finding.lnum + 1, finding.col })
  choose_action("erase")
  wait_for("the fix", function()
    return #findings(buffer) == 0
  end)
  seen.fixed = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")

  ask(buffer, "workspace/executeCommand", { command = "iterlint.checkWorkspace" })
  seen.unopened = findings(vim.fn.bufnr("lookup.cpp"))
  return seen
end

local ok, result = pcall(run)
if ok then
  io.stdout:write(vim.json.encode(result))
  vim.cmd("qall!")
else
  io.stderr:write(tostring(result))
  vim.cmd("cquit")
end
