# Run by tests/bench/preview and tests/bench/lsp.
foreach(subject preview lsp)
    add_executable(${subject}_latency EXCLUDE_FROM_ALL ${subject}_latency.cpp)
    target_link_libraries(${subject}_latency PRIVATE vidlang_warnings vidlang_chromium vidlang_lsp_client)
endforeach()
