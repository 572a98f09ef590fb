# Needs `onward` on the PATH, and the library where pkg-config finds it.
cmake_minimum_required(VERSION 3.16)
project(declarations CXX)

find_package(BISON 3.6 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(ONWARD REQUIRED IMPORTED_TARGET onward)
find_program(ONWARD_PROGRAM onward REQUIRED)

add_custom_command(
  OUTPUT parser.cc parser.hh parser.xml
  COMMAND ${BISON_EXECUTABLE} --defines=parser.hh --xml=parser.xml -o parser.cc ${CMAKE_CURRENT_SOURCE_DIR}/grammar.yy
  DEPENDS grammar.yy)
add_custom_command(
  OUTPUT tables.cc
  COMMAND ${ONWARD_PROGRAM} tables --grammar parser.xml --output tables.cc
  DEPENDS parser.xml)

add_executable(main main.cc parser.cc tables.cc)
target_include_directories(main PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(main PRIVATE PkgConfig::ONWARD)
