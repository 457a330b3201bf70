# Turns SCRIPTS into viewer_tour of app.h, in OUTPUT.
set(arrays "")
set(rows "")
list(LENGTH SCRIPTS count)
foreach(script IN LISTS SCRIPTS)
  get_filename_component(name ${script} NAME_WE)
  file(READ ${script} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND arrays "static const unsigned char ${name}[] = {${bytes}0};\n")
  string(APPEND rows "    {\"${name}.osd\", (const char *)${name}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"frontends/viewer/app.h\"\n\n${arrays}\n"
                     "const viewer_stop viewer_tour[] = {\n${rows}};\n"
                     "const int viewer_tour_stops = ${count};\n")
