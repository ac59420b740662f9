# cmake -DROOT=... -DFILES=... -DOUTPUT=... -P embed.cmake
# Writes the definition of Embedded(), for FILES relative to ROOT.
set(code "#include \"client/embedded.h\"\n\n")
string(APPEND code "std::optional<std::string_view> rondo::client::Embedded(std::string_view path) {\n")
foreach(path ${FILES})
  file(READ ${ROOT}/${path} text)
  string(APPEND code "  if (path == \"${path}\") return R\"embedded(${text})embedded\";\n")
endforeach()
file(WRITE ${OUTPUT} "${code}  return std::nullopt;\n}\n")
