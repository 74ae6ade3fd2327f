cmake_minimum_required(VERSION 3.25)
project(VidLang VERSION 0.1.0 DESCRIPTION "A small typed language for editing video and audio" LANGUAGES CXX)

option(VIDLANG_GSTREAMER "Build the GStreamer back end" ON)
option(VIDLANG_TESTS "Build the tests" ON)
option(VIDLANG_WERROR "Treat warnings as errors" OFF)
set(VIDLANG_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(third_party/targets.cmake)
include(third_party/dependencies.cmake)

if(VIDLANG_TESTS)
    enable_testing()
endif()
add_subdirectory(generated)
add_subdirectory(backends)
add_subdirectory(ast)
add_subdirectory(cli)
add_subdirectory(tests)
