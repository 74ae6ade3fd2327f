# Runs ANTLR into SCRATCH. With WRITE it updates ROOT/generated; without, it fails if that folder is stale.

find_program(ANTLR antlr4 REQUIRED)
# ANTLR copies the grammar's path into its output, so it runs beside the grammar.
execute_process(
    COMMAND ${ANTLR} -Dlanguage=Cpp -Werror -no-listener -visitor -encoding UTF-8 -package vidlang_grammar
        -o ${SCRATCH} VidLang.g4
    WORKING_DIRECTORY ${ROOT}/grammar COMMAND_ERROR_IS_FATAL ANY)

foreach(name VidLangLexer.h VidLangLexer.cpp VidLangParser.h VidLangParser.cpp VidLangVisitor.h VidLangBaseVisitor.h)
    if(WRITE)
        file(COPY_FILE ${SCRATCH}/${name} ${ROOT}/generated/${name} ONLY_IF_DIFFERENT)
    endif()
    file(SHA256 ${SCRATCH}/${name} fresh)
    file(SHA256 ${ROOT}/generated/${name} committed)
    if(NOT fresh STREQUAL committed)
        message(FATAL_ERROR "generated/${name} is stale: build the target `regenerate`")
    endif()
endforeach()
