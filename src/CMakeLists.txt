# Each folder is a library that links only what it may include.
function(layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.c)
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name} ${ARGN})
endfunction()

layer(base PUBLIC PkgConfig::glib PRIVATE PkgConfig::gio m)
layer(geom PUBLIC base m)
