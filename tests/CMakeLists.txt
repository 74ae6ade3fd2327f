if(VIDLANG_TESTS)
    vidlang_subfolders()
endif()
