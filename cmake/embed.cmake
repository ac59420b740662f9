# cmake -DNAMES=... -DFILES=... -DOUTPUT=... -P embed.cmake
# Writes the definition of Embedded(), which gives each of FILES by its entry in NAMES.
set(code "#include \"client/embedded.h\"\n\n")
string(APPEND code "std::optional<std::string_view> rondo::client::Embedded(std::string_view path) {\n")
foreach(path file IN ZIP_LISTS NAMES FILES)
  file(READ ${file} text)
  string(APPEND code "  if (path == \"${path}\") return R\"embedded(${text})embedded\";\n")
endforeach()
file(WRITE ${OUTPUT} "${code}  return std::nullopt;\n}\n")
