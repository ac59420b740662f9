#ifndef RONDO_CLIENT_GRIDS_XML_H_
#define RONDO_CLIENT_GRIDS_XML_H_

#include <pugixml.hpp>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"

// Programs differ in the prefixes that they give to XML namespaces, so these go
// by the local names alone.

namespace rondo::client {

inline absl::string_view LocalName(absl::string_view name) {
  return name.substr(name.find(':') + 1);
}

inline bool IsNamed(const pugi::xml_node& node, absl::string_view name) {
  return LocalName(node.name()) == name;
}

inline pugi::xml_node ChildNamed(const pugi::xml_node& parent,
                                 absl::string_view name) {
  return parent.find_child(
      [&](const pugi::xml_node& child) { return IsNamed(child, name); });
}

inline std::vector<pugi::xml_node> ChildrenNamed(const pugi::xml_node& parent,
                                                 absl::string_view name) {
  std::vector<pugi::xml_node> children;
  for (const pugi::xml_node& child : parent.children()) {
    if (IsNamed(child, name)) children.push_back(child);
  }
  return children;
}

inline std::string AttributeNamed(const pugi::xml_node& node,
                                  absl::string_view name) {
  return node
      .find_attribute([&](const pugi::xml_attribute& attribute) {
        return LocalName(attribute.name()) == name;
      })
      .value();
}

}  // namespace rondo::client

#endif  // RONDO_CLIENT_GRIDS_XML_H_
