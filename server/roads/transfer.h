#ifndef RONDO_SERVER_ROADS_TRANSFER_H_
#define RONDO_SERVER_ROADS_TRANSFER_H_

#include <curl/curl.h>

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "server/roads/router.h"
#include "server/roads/session.h"

namespace rondo::server {

// One try of a query. It goes to the router's own address and nowhere else:
// through no proxy, and after no redirect. Destroying it abandons the try.
class Transfer {
 public:
  struct Fault {
    std::string what;       // Reads on from the router's name.
    bool may_pass = false;  // Whether another try is worth it.
  };

  // Joins the transfers that `multi` drives.
  Transfer(CURLM* multi, const Router& router, const RouterQuery& query);
  ~Transfer() { curl_multi_remove_handle(multi_, handle_.get()); }

  bool Is(const CURL* handle) const { return handle == handle_.get(); }

  // Once it has ended with `result`: what kept it from getting an answer.
  std::optional<Fault> Judge(CURLcode result) const;

  int http_status() const;
  const std::string& body() const { return body_; }

 private:
  static size_t Append(char* data, size_t size, size_t count, void* self);

  CURLM* const multi_;
  const Seconds timeout_;
  const size_t most_bytes_;
  const std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> handle_{
      curl_easy_init(), curl_easy_cleanup};
  std::string body_;
};

}  // namespace rondo::server

#endif  // RONDO_SERVER_ROADS_TRANSFER_H_
