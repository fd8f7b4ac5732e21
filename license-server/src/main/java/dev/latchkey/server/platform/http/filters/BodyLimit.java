package dev.latchkey.server.platform.http.filters;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;

/** How large a request's body may be. */
enum BodyLimit {
  USUAL(64),
  /** A file of 5 MB in a form. */
  DOCUMENT(5 * 1_024 + 64),
  RESULT(5 * 1_024),
  IMPORT(200 * 1_024);

  private final int kilobytes;

  BodyLimit(int kilobytes) {
    this.kilobytes = kilobytes;
  }

  static BodyLimit of(RoutingContext request) {
    String path =
        request.request().method().equals(HttpMethod.POST) ? request.request().path() : "";
    return switch (path) {
      case "/api/v1/admin/imports" -> IMPORT;
      case "/api/v1/quotes", "/quotes" -> DOCUMENT;
      default -> path.startsWith("/api/v1/jobs/") && path.endsWith("/complete") ? RESULT : USUAL;
    };
  }

  /** Whether only staff and API keys may send this much. */
  boolean needsAdmission() {
    return this == RESULT || this == IMPORT;
  }

  long bytes() {
    return kilobytes * 1_024L;
  }

  Refusal refusal() {
    return this == DOCUMENT
        ? Refusal.because(ErrorCode.REQUEST_TOO_LARGE, "document.too_large")
        : new Refusal(ErrorCode.REQUEST_TOO_LARGE, kilobytes);
  }
}
