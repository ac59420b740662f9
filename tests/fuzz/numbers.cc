#include "tests/fuzz/numbers.h"

#include <vector>

namespace rondo::fuzz {

void ChangeNumbers(google::protobuf::Message& message,
                   const std::function<double(const Field&, double)>& change) {
  std::vector<google::protobuf::Message*> pending = {&message};
  while (!pending.empty()) {
    google::protobuf::Message* const at = pending.back();
    pending.pop_back();
    const auto& reflection = *at->GetReflection();
    std::vector<const Field*> fields;
    reflection.ListFields(*at, &fields);
    for (const Field* field : fields) {
      const bool is_number = field->cpp_type() == Field::CPPTYPE_DOUBLE;
      if (!is_number && field->cpp_type() != Field::CPPTYPE_MESSAGE) continue;
      if (field->is_repeated()) {
        for (int i = 0; i < reflection.FieldSize(*at, field); ++i) {
          if (is_number) {
            const double number = reflection.GetRepeatedDouble(*at, field, i);
            reflection.SetRepeatedDouble(at, field, i, change(*field, number));
          } else {
            pending.push_back(reflection.MutableRepeatedMessage(at, field, i));
          }
        }
      } else if (is_number) {
        const double number = reflection.GetDouble(*at, field);
        reflection.SetDouble(at, field, change(*field, number));
      } else {
        pending.push_back(reflection.MutableMessage(at, field));
      }
    }
  }
}

}  // namespace rondo::fuzz
