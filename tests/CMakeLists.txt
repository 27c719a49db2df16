find_package(PkgConfig REQUIRED)
pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)
# Debian's Python comes first, as that is where its packages put their modules.
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)

if(fat_objects)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION_RELEASE OFF)
  add_link_options(-fno-lto)
endif()

# A sanitizer's report must not pass for one of panto's own exit statuses. LeakSanitizer crashes
# now and then on the driver's thread-local storage unless it is told to leave that alone.
set(environment
    PANTO=$<TARGET_FILE:panto> PANTO_SANITIZED=$<BOOL:${PANTO_SANITIZE}> PYTHONDONTWRITEBYTECODE=1
    G_DEBUG=fatal-criticals G_SLICE=always-malloc
    ASAN_OPTIONS=exitcode=99:intercept_tls_get_addr=0 UBSAN_OPTIONS=exitcode=99
    LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.txt:print_suppressions=0)

# scripts/fuzz links these with libFuzzer, and a test replays what that has found.
add_library(fuzz_targets OBJECT fuzz/targets.c)
target_link_libraries(fuzz_targets PUBLIC edit formats)
if(PANTO_FUZZ)
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzz_targets -fsanitize=fuzzer)
endif()

add_library(poor_driver MODULE driver/poor_driver.c)
target_link_libraries(poor_driver PRIVATE glad ${CMAKE_DL_LIBS})

add_executable(list_commands list_commands.c)
target_link_libraries(list_commands PRIVATE app)

add_executable(rewrite rewrite.c)
target_link_libraries(rewrite PRIVATE edit)

add_executable(cairo_peer bench/cairo.c)
target_link_libraries(cairo_peer PRIVATE PkgConfig::pango m)

# Comparing pictures otherwise spends a tenth of its time on page faults. support.py keeps this from panto.
set(keep_freed_memory
    glibc.malloc.hugetlb=1:glibc.malloc.mmap_threshold=33554432:glibc.malloc.trim_threshold=1073741824)

file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.c test_*.lua test_*.py)
foreach(test IN LISTS tests)
  if(test MATCHES "(test_.*)\\.c$")
    set(command ${CMAKE_MATCH_1})
    add_executable(${command} ${test})
    target_link_libraries(${command} PRIVATE edit formats fuzz_targets PkgConfig::cmocka)
  elseif(test MATCHES "\\.lua$")
    set(command panto ${test} --check --time-limit 120)
  else()
    set(command env GLIBC_TUNABLES=${keep_freed_memory} ${PYTHON} -m pytest -q --tb=short -p no:cacheprovider ${test})
  endif()
  add_test(NAME ${test} COMMAND ${command} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${test} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 300)
endforeach()

# The longest start first, so that none is left running alone at the end.
set_tests_properties(window/test_editing.py window/test_editing_styles.py window/test_palette.py
                     window/test_reload.py cli/test_drawing.py cli/test_vector.py PROPERTIES COST 30)
