-- Neovim alone reads this file. It starts one language server for all scripts, unless g:vidlang_lsp is 0.

if vim.g.vidlang_lsp == 0 or vim.fn.executable("vidlang") == 0 then
  return
end

local client = vim.g.vidlang_client
if not (client and vim.lsp.get_client_by_id(client)) then
  client = vim.lsp.start_client({ name = "vidlang", cmd = { "vidlang", "lsp" }, root_dir = vim.fn.getcwd() })
  vim.g.vidlang_client = client
end
vim.lsp.buf_attach_client(0, client)
vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
