#include "tests/fuzz/mutate.h"

#include <array>
#include <limits>
#include <string>
#include <vector>

#include "tests/fuzz/numbers.h"

namespace rondo::fuzz {
namespace {

using google::protobuf::Message;

constexpr double kDenormal = 1e-320;

// What people write for "no road" or "no limit", a timestamp, the ends of the
// accepted range and of a double's. A 0 in a matrix is a one-way leg of 0.
constexpr std::array kExtremeNumbers = {
    0.0,   -1.0,   0.1,          1e-6,
    1e-15, 1e-300, kDenormal,    std::numeric_limits<double>::denorm_min(),
    1e9,   1.7e9,  2147483647.0, 1e15,
    -1e15, 1e300,  kInfinity};
constexpr std::array kFactors = {kDenormal, 1e-300, 1e-9, 1e-3, 1e3, 1e9, 1e13};
constexpr double kShareOfRescalings = 0.1;
constexpr double kShareOfExtremes = 0.3;

// `index` is that of a repeated field's value; one past the last adds a value.
template <typename Value, typename Set, typename SetRepeated, typename Add>
void Put(Message& message, const Field* field, int index, const Value& value,
         Set set, SetRepeated set_repeated, Add add) {
  const auto& reflection = *message.GetReflection();
  if (!field->is_repeated()) {
    (reflection.*set)(&message, field, value);
  } else if (index < reflection.FieldSize(message, field)) {
    (reflection.*set_repeated)(&message, field, index, value);
  } else {
    (reflection.*add)(&message, field, value);
  }
}

void PutScalar(Message& message, const Field* field, int index,
               Random& random) {
  using R = google::protobuf::Reflection;
  constexpr std::array kIds = {"a", "b", "c", "d", "e", "f", ""};
  const double number =
      random.Chance(0.4) ? random.Pick(kExtremeNumbers) : random.Below(40);
  if (field->cpp_type() == Field::CPPTYPE_DOUBLE) {
    Put(message, field, index, number, &R::SetDouble, &R::SetRepeatedDouble,
        &R::AddDouble);
  } else if (field->cpp_type() == Field::CPPTYPE_INT32) {
    Put(message, field, index,
        random.Chance(0.1) ? INT32_MAX : random.Between(-1, 5), &R::SetInt32,
        &R::SetRepeatedInt32, &R::AddInt32);
  } else if (field->cpp_type() == Field::CPPTYPE_STRING) {
    Put(message, field, index, std::string(random.Pick(kIds)), &R::SetString,
        &R::SetRepeatedString, &R::AddString);
  } else if (field->cpp_type() == Field::CPPTYPE_BOOL) {
    message.GetReflection()->SetBool(&message, field, true);
  } else if (field->cpp_type() == Field::CPPTYPE_ENUM) {
    message.GetReflection()->SetEnumValue(
        &message, field, random.Below(field->enum_type()->value_count()));
  }
}

// Multiplies all values of one field, such as every workload, by one factor.
void Rescale(Message& message, Random& random) {
  std::vector<const Field*> fields;
  ChangeNumbers(message, [&](const Field& field, double number) {
    fields.push_back(&field);
    return number;
  });
  if (fields.empty()) return;
  const Field* const chosen = random.Pick(fields);
  const double factor = random.Pick(kFactors);
  ChangeNumbers(message, [&](const Field& field, double number) {
    return &field == chosen ? factor * number : number;
  });
}

// Sets one of the numbers that the message has, however deep it lies.
void MakeOneExtreme(Message& message, Random& random) {
  int count = 0;
  ChangeNumbers(message, [&](const Field& /*field*/, double number) {
    ++count;
    return number;
  });
  int before = random.Below(count);
  ChangeNumbers(message, [&](const Field& /*field*/, double number) {
    return before-- == 0 ? random.Pick(kExtremeNumbers) : number;
  });
}

void ChangeOneValue(Message& message, Random& random) {
  for (Message* at = &message; at->GetDescriptor()->field_count() > 0;) {
    const auto& reflection = *at->GetReflection();
    const bool into_problem = at == &message && random.Chance(0.6);
    const Field* const field = at->GetDescriptor()->field(
        into_problem ? 0 : random.Below(at->GetDescriptor()->field_count()));
    const int size =
        field->is_repeated() ? reflection.FieldSize(*at, field) : 0;
    const int index = random.Below(size + 1);
    if (!into_problem && random.Chance(0.1))
      return size > 0 ? reflection.RemoveLast(at, field)
                      : reflection.ClearField(at, field);
    if (field->cpp_type() != Field::CPPTYPE_MESSAGE)
      return PutScalar(*at, field, index, random);
    if (!field->is_repeated()) {
      at = reflection.MutableMessage(at, field);
    } else if (index < size) {
      at = reflection.MutableRepeatedMessage(at, field, index);
    } else {
      Message* const added = reflection.AddMessage(at, field);
      if (size > 0)
        added->CopyFrom(
            reflection.GetRepeatedMessage(*at, field, random.Below(size)));
      if (const Field* id = added->GetDescriptor()->FindFieldByName("id"))
        PutScalar(*added, id, 0, random);
      at = added;
    }
  }
}

}  // namespace

void Mutate(Message& message, Random& random) {
  const double draw = random.Fraction();
  if (draw < kShareOfRescalings) {
    Rescale(message, random);
  } else if (draw < kShareOfRescalings + kShareOfExtremes) {
    MakeOneExtreme(message, random);
  } else {
    ChangeOneValue(message, random);
  }
}

}  // namespace rondo::fuzz
