vidlang_tests(lsp_tests cli vidlang_lsp_client)
