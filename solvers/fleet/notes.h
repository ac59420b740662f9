#ifndef RONDO_SOLVERS_FLEET_NOTES_H_
#define RONDO_SOLVERS_FLEET_NOTES_H_

#include <memory>
#include <utility>

namespace rondo::fleet {

// What a problem's own rules keep of a route. The engine copies it with the
// route, and never looks inside.
class Notes {
 public:
  Notes() = default;
  Notes(const Notes& other) { *this = other; }
  Notes(Notes&&) = default;
  Notes& operator=(Notes&&) = default;
  ~Notes() = default;

  // Reuses the memory that it has.
  Notes& operator=(const Notes& other) {
    if (this == &other) return *this;
    if (other.empty()) {
      content_.reset();
    } else {
      other.content_->CopyTo(content_);
    }
    return *this;
  }

  bool empty() const { return content_ == nullptr; }

  // All notes of one search must be of one type.
  template <typename T>
  void Set(T value) {
    content_ = std::make_unique<Holder<T>>(std::move(value));
  }
  template <typename T>
  T& As() {
    return static_cast<Holder<T>&>(*content_).value;
  }
  template <typename T>
  const T& As() const {
    return static_cast<const Holder<T>&>(*content_).value;
  }

 private:
  struct Content {
    virtual ~Content() = default;
    virtual void CopyTo(std::unique_ptr<Content>& target) const = 0;
  };

  template <typename T>
  struct Holder final : Content {
    explicit Holder(T given) : value(std::move(given)) {}

    void CopyTo(std::unique_ptr<Content>& target) const override {
      if (target == nullptr) {
        target = std::make_unique<Holder>(value);
      } else {
        static_cast<Holder&>(*target).value = value;
      }
    }

    T value;
  };

  std::unique_ptr<Content> content_;
};

}  // namespace rondo::fleet

#endif  // RONDO_SOLVERS_FLEET_NOTES_H_
