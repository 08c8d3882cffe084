# The lcdc runtime as the target `lcdc` or, under ESP-IDF, as a component.

cmake_minimum_required(VERSION 3.13)

set(LCDC_SOURCES
    src/lcdc_button.c
    src/lcdc_knob.c
    src/lcdc_native_i2c.c
    src/lcdc_pcf8574.c
    src/lcdc_pins.c
    src/lcdc_store.c)

if(ESP_PLATFORM)
  idf_component_register(SRCS ${LCDC_SOURCES} INCLUDE_DIRS src)
else()
  project(lcdc LANGUAGES C)
  add_library(lcdc STATIC ${LCDC_SOURCES})
  target_include_directories(lcdc PUBLIC src)
  target_compile_features(lcdc PUBLIC c_std_99)
  include("${CMAKE_CURRENT_LIST_DIR}/project_include.cmake")
endif()
