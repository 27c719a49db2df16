# Writes OUTPUT, a C file that defines NAME as the list of FILES, which are relative to FOLDER.
set(code "#include \"base/embedded.h\"\nconst EmbeddedFile ${NAME}[] = {\n")
foreach(file IN LISTS FILES)
  file(READ ${FOLDER}/${file} hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND code "{\"${file}\", (const char *)(const unsigned char[]){${bytes}0}},\n")
endforeach()
file(WRITE ${OUTPUT} "${code}{0, 0}};\n")
