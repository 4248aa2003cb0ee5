# Writes OUTPUT, a C file in which cw_page is page/page.html with all that it links to put inside.
# CHART_JS lists the library and its licence; without them the page is empty.
cmake_minimum_required(VERSION 3.21)
set(folder ${CMAKE_CURRENT_LIST_DIR}/page)
set(page "")

if(CHART_JS)
  list(GET CHART_JS 0 library)
  list(GET CHART_JS 1 license)
  file(READ ${folder}/page.html page)
  string(REGEX MATCHALL "<script src=\"[a-z_]+\\.js\"></script>" scripts "${page}")
  foreach(tag IN LISTS scripts)
    string(REGEX MATCH "[a-z_]+\\.js" name "${tag}")
    file(READ ${folder}/${name} text)
    string(REPLACE "${tag}" "<script>\n${text}</script>" page "${page}")
  endforeach()

  file(READ ${folder}/page.css text)
  string(REPLACE "<link rel=\"stylesheet\" href=\"page.css\">" "<style>\n${text}</style>"
         page "${page}")

  file(READ ${license} text)
  string(REPLACE "&" "&amp;" text "${text}")
  string(REPLACE "<" "&lt;" text "${text}")
  string(REPLACE "@CHART_JS_LICENSE@" "${text}" page "${page}")

  file(READ ${library} text)
  string(REGEX REPLACE "//# sourceMappingURL=[^\n]*" "" text "${text}")
  string(REPLACE "@CHART_JS@" "${text}" page "${page}")
endif()

string(HEX "${page}" bytes)
string(REGEX REPLACE "(................................................)" "\\1\n" bytes "${bytes}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${bytes}")
file(WRITE ${OUTPUT} "/* Made by embed_page.cmake. */\nconst unsigned char cw_page[] = {\n${bytes}0};\n")
