# A project that uses the library as docs/c.md says.

cmake_minimum_required(VERSION 3.13)
project(firmware C)

add_subdirectory("${LCDC_FOLDER}" lcdc)
add_executable(firmware main.c)
lcdc_add_interface(firmware "${LCDC_FOLDER}/examples/Buttons/menus.lcd")
