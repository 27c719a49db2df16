cmake_minimum_required(VERSION 3.22)
project(Pantograph VERSION 0.1.0 DESCRIPTION "A drawing tool scripted in Lua" LANGUAGES C)

include(CheckIPOSupported)

option(PANTO_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(PANTO_TESTS "Build the tests and treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Fused multiply-adds would make exact results depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno)
# A script's calls are many small functions over several layers, and gain a fifth from these two.
check_ipo_supported(RESULT has_ipo)
if(has_ipo AND NOT DEFINED CMAKE_INTERPROCEDURAL_OPTIMIZATION)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION_RELEASE ON)
  # Objects that also hold machine code let each test program link without optimising it all again.
  if(PANTO_TESTS AND CMAKE_C_COMPILER_ID STREQUAL GNU)
    set(fat_objects ON)
    add_compile_options(-ffat-lto-objects)
  endif()
endif()
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  add_compile_options(-fno-plt)
endif()
if(PANTO_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -fno-omit-frame-pointer)
  add_link_options(${sanitizers})
endif()

add_subdirectory(vendor)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                    -Wformat=2 -Wundef -Wvla -Wwrite-strings -Wfloat-conversion)
if(PANTO_TESTS)
  add_compile_options(-Werror)
endif()

add_subdirectory(src)

add_subdirectory(packaging)

if(PANTO_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
