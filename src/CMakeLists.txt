# Each folder is a library that links only what it may include.
function(layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.c)
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name} ${ARGN})
endfunction()

layer(base PUBLIC PkgConfig::glib PRIVATE PkgConfig::gio m)
layer(geom PUBLIC base m PRIVATE PkgConfig::geos)
layer(scene PUBLIC geom PkgConfig::pango PRIVATE PkgConfig::fontconfig)
layer(render PUBLIC scene PRIVATE glad)
layer(formats PUBLIC scene PRIVATE PkgConfig::png PkgConfig::pixbuf PkgConfig::expat PkgConfig::gio GIF::GIF)
layer(script PUBLIC scene PRIVATE formats PkgConfig::lua)
layer(edit PUBLIC script PRIVATE formats)
layer(app PUBLIC edit render PRIVATE formats PkgConfig::glfw PkgConfig::gio)

if(TARGET PkgConfig::egl)
  target_link_libraries(render PRIVATE PkgConfig::egl)
  set_source_files_properties(render/offscreen.c PROPERTIES COMPILE_DEFINITIONS PANTO_HAS_EGL)
endif()

# Puts the files below a folder into a library, as a list of EmbeddedFile.
function(embed library name folder)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${folder} ${folder}/*)
  list(TRANSFORM files PREPEND ${folder}/ OUTPUT_VARIABLE paths)
  set(script ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake)
  add_custom_command(
    OUTPUT ${name}.c
    COMMAND ${CMAKE_COMMAND} -DNAME=${name} -DFOLDER=${folder} "-DFILES=${files}" -DOUTPUT=${name}.c -P ${script}
    DEPENDS ${paths} ${script}
    VERBATIM)
  target_sources(${library} PRIVATE ${name}.c)
endfunction()

embed(render shader_files ${CMAKE_CURRENT_SOURCE_DIR}/render/shaders)
embed(script script_shipped_files ${PROJECT_SOURCE_DIR}/scripts/lua)

add_executable(panto main.c)
target_link_libraries(panto PRIVATE app)
target_compile_definitions(panto PRIVATE PANTO_VERSION="${PROJECT_VERSION}")
set_target_properties(panto PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
