-- Edits s.vl in Neovim with the shipped plugin, and writes what it saw to standard output.

local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function ask(method, line, byte, extra)
  vim.api.nvim_win_set_cursor(0, { line, byte })
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(), extra or {})
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)[vim.g.vidlang_client].result
end

local function wait_for_diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end, 10), "no diagnostics came")
end

local function byte_of(line, word)
  return vim.fn.stridx(vim.fn.getline(line), word)
end

local function session()
  vim.cmd("edit s.vl")
  for _, word in ipairs({ "tone", "440", "volume", "length", "#", "if", "gain" }) do
    local line = vim.fn.search("\\V" .. word, "cw")
    say(word, "is", vim.fn.synIDattr(vim.fn.synID(line, vim.fn.col("."), 1), "name"))
  end

  wait_for_diagnostics(1)
  local fault = vim.diagnostic.get(0)[1]
  say("underlined", vim.fn.getline(fault.lnum + 1):sub(fault.col + 1, fault.end_col))
  vim.api.nvim_buf_set_text(0, fault.lnum, fault.col, fault.lnum, fault.end_col, { "gain" })
  wait_for_diagnostics(0)

  say("hover", (ask("hover", 3, byte_of(3, "gain")).contents.value:gsub("\n", " ")))
  say("completion", ask("completion", 3, byte_of(3, "gain"))[1].label)
  vim.lsp.util.apply_workspace_edit(ask("rename", 3, byte_of(3, "gain"), { newName = "lautstärke" }), "utf-16")
  vim.lsp.util.apply_text_edits(ask("formatting", 1, 0), vim.api.nvim_get_current_buf(), "utf-16")
  vim.cmd("silent write")
end

local ok, message = pcall(session)
say(ok and "done" or message)
vim.cmd("qall!")
