# ESP-IDF reads a file of this name before it builds any component.
#
# lcdc_add_interface(TARGET FILE [PREFIX name] [DEPENDS files...])
#
# Compiles FILE into TARGET, and again when it or one of DEPENDS changes: name its imports and
# catalogues there. The header has FILE's stem. LCDC_PROGRAM is the compiler, by default from PATH.
function(lcdc_add_interface target file)
  cmake_parse_arguments(PARSE_ARGV 2 LCDC "" PREFIX DEPENDS)
  find_program(LCDC_PROGRAM lcdc)
  if(NOT LCDC_PROGRAM)
    message(FATAL_ERROR "The lcdc program is not on PATH. Install it, or set LCDC_PROGRAM.")
  endif()
  get_filename_component(source "${file}" ABSOLUTE)
  get_filename_component(stem "${file}" NAME_WE)
  if(NOT LCDC_PREFIX)
    set(options "")
  else()
    set(options --prefix "${LCDC_PREFIX}")
  endif()
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/lcdc-interfaces/${target}")
  add_custom_command(
    OUTPUT "${folder}/${stem}.c" "${folder}/${stem}.h"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND "${LCDC_PROGRAM}" build "${source}" --emit c -o "${folder}/${stem}.c" ${options}
    DEPENDS "${source}" "${LCDC_PROGRAM}" ${LCDC_DEPENDS}
    VERBATIM)
  target_sources(${target} PRIVATE "${folder}/${stem}.c" "${folder}/${stem}.h")
  target_include_directories(${target} PRIVATE "${folder}")
  # This form of linking goes with both of the signatures that the target may use itself.
  if(NOT ESP_PLATFORM)
    set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES lcdc)
  endif()
endfunction()
