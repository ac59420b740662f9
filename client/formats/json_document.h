#ifndef RONDO_CLIENT_FORMATS_JSON_DOCUMENT_H_
#define RONDO_CLIENT_FORMATS_JSON_DOCUMENT_H_

#include <memory>
#include <string>

#include "absl/status/status.h"
#include "client/formats/source.h"
#include "google/protobuf/repeated_field.h"
#include "nlohmann/json_fwd.hpp"

namespace rondo::client {

class JsonDocument;

// A value in another program's JSON. Asking for what is not there records a
// fault with its path, and gives a harmless answer.
class JsonValue {
 public:
  JsonValue operator[](const char* key) const;
  JsonValue operator[](int index) const;
  // The same, but it is no fault if the key is missing.
  JsonValue Find(const char* key) const;

  bool IsList() const;
  bool IsNumber() const;
  bool IsText() const;
  int Size() const;
  double Number() const;
  int Integer(int least, int most) const;
  std::string Text() const;
  // Appends `size` rows of `size` numbers. A null is infinite.
  void Square(int size, google::protobuf::RepeatedField<double>& cells) const;

  void Fail(const std::string& fault) const;

 private:
  friend class JsonDocument;

  JsonValue(const nlohmann::json& value, std::string path,
            JsonDocument& document)
      : value_(&value), path_(std::move(path)), document_(&document) {}

  const nlohmann::json* value_;
  std::string path_;
  JsonDocument* document_;
};

// Keeps the first fault, so a reader checks status() once.
class JsonDocument {
 public:
  explicit JsonDocument(const Source& source);
  ~JsonDocument();

  JsonValue root() { return {*root_, "", *this}; }
  const nlohmann::json& json() const { return *root_; }
  const absl::Status& status() const { return status_; }

 private:
  friend class JsonValue;

  const Source& source_;
  std::unique_ptr<nlohmann::json> root_;
  absl::Status status_;
};

}  // namespace rondo::client

#endif  // RONDO_CLIENT_FORMATS_JSON_DOCUMENT_H_
