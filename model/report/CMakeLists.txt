target_sources(clockway_library PRIVATE
  anomaly.c
  compare.c
  compare_table.c
  cost.c
  cost_text.c
  csv.c
  html.c
  json.c
  merge.c
  order.c
  parts.c
  read.c
  report.c
  row.c
  series_json.c
  shapes.c
  table.c
  ${CMAKE_CURRENT_BINARY_DIR}/page.c)

find_file(CLOCKWAY_CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js NO_DEFAULT_PATH
          DOC "Chart.js 3, for the HTML report")
find_file(CLOCKWAY_CHART_JS_LICENSE copyright PATHS /usr/share/doc/libjs-chart.js NO_DEFAULT_PATH
          DOC "Its licence, which each report carries")
if(EXISTS "${CLOCKWAY_CHART_JS}" AND EXISTS "${CLOCKWAY_CHART_JS_LICENSE}")
  set(chart_js ${CLOCKWAY_CHART_JS} ${CLOCKWAY_CHART_JS_LICENSE})
else()
  message(WARNING "The HTML report needs Chart.js (libjs-chart.js): building without it")
  set(chart_js "")
endif()

file(GLOB page_files CONFIGURE_DEPENDS page/*.html page/*.css page/*.js)
add_custom_command(OUTPUT page.c DEPENDS embed_page.cmake ${page_files} ${chart_js}
                   COMMENT "Making the report's page" VERBATIM
                   COMMAND ${CMAKE_COMMAND} "-DCHART_JS=${chart_js}" -DOUTPUT=page.c
                           -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_page.cmake)
# The library is defined in another folder, and so does not see the command above by itself.
add_custom_target(report_page DEPENDS page.c)
add_dependencies(clockway_library report_page)
