#ifndef RONDO_CLIENT_MESSAGE_H_
#define RONDO_CLIENT_MESSAGE_H_

#include <string>

#include "google/protobuf/message.h"

namespace rondo::client {

using Message = google::protobuf::Message;

// The field of `message` with this proto name. It must exist and be a message.
inline const Message& FieldOf(const Message& message, const std::string& name) {
  return message.GetReflection()->GetMessage(
      message, message.GetDescriptor()->FindFieldByName(name));
}
inline Message& MutableField(Message& message, const std::string& name) {
  return *message.GetReflection()->MutableMessage(
      &message, message.GetDescriptor()->FindFieldByName(name));
}

}  // namespace rondo::client

#endif  // RONDO_CLIENT_MESSAGE_H_
