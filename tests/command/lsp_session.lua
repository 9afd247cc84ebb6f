-- Neovim as the client of `floorc --lsp`: it renames a function and saves, and then makes a mistake.
local function session()
    local id = vim.lsp.start_client({ cmd = { os.getenv("FLOORC"), "--lsp" } })
    vim.lsp.buf_attach_client(0, id)
    assert(vim.wait(30000, function() return vim.lsp.get_client_by_id(id).initialized end))

    vim.fn.search("twice")
    vim.lsp.buf.rename("double")
    assert(vim.wait(30000, function() return vim.bo.modified end))
    vim.cmd("write")

    vim.cmd("%s/double(n)/missing/")
    assert(vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end))
    local first = vim.diagnostic.get(0)[1]
    vim.fn.writefile({ first.lnum .. ": " .. first.message }, "errors.txt")
end

local succeeded, why = pcall(session)
if not succeeded then print(why) end
vim.cmd(succeeded and "quitall!" or "cquit")
