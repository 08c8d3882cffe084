-- Edits a program as a user would, and checks what Neovim gets from the server. `neovim.sh` runs it.

local PATIENCE_MS = 20000

local function expect(what, found, wanted)
  assert(vim.deep_equal(found, wanted), what .. ": " .. vim.inspect(found) .. " is not " .. vim.inspect(wanted))
  io.stdout:write("ok: " .. what .. "\n")
end

local function wait_for(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 20), "timed out waiting for " .. what)
end

local function type_row(text)
  vim.api.nvim_buf_set_lines(0, 3, 4, true, { text })
end

local function put_cursor_on(word)
  vim.api.nvim_win_set_cursor(0, { 4, vim.fn.getline(4):find(word, 1, true) - 1 })
end

local function ask(method)
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  local _, response = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, PATIENCE_MS)))
  return response.result
end

local function check()
  vim.fn.writefile({ "// Shared by all models.", "var level: 0..100" }, "common.lcd")
  vim.fn.writefile({ "display 16x2", 'import "common.lcd"', "screen home {", "  row", "}" }, "ui.lcd")
  vim.cmd("edit ui.lcd")

  type_row('  row "🔔 Füllung {levle}"')
  wait_for("an error", function()
    return #vim.diagnostic.get(0) > 0
  end)
  local found = vim.diagnostic.get(0)[1]
  local marked = vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)
  expect("a diagnostic for unsaved text", { found.code, marked }, { "E0104", "levle" })

  type_row('  row "🔔 Füllung {edit le')
  put_cursor_on("le")
  expect("completion in an unclosed field", vim.tbl_map(function(item)
    return item.label
  end, ask("completion")), { "level" })

  type_row('  row "🔔 Füllung {level}"')
  wait_for("the error to go", function()
    return #vim.diagnostic.get() == 0
  end)
  put_cursor_on("level")
  vim.lsp.buf.definition()
  wait_for("the jump", function()
    return vim.fn.expand("%:t") == "common.lcd"
  end)
  expect("a definition in an import", vim.api.nvim_win_get_cursor(0), { 2, 4 })
end

local passed, reason = pcall(check)
if not passed then
  io.stderr:write(reason .. "\n")
end
vim.cmd(passed and "qall!" or "cquit")
