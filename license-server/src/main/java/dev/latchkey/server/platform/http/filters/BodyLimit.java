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
  INVOICE(5 * 1_024),
  IMPORT(200 * 1_024);

  private final int kilobytes;

  BodyLimit(int kilobytes) {
    this.kilobytes = kilobytes;
  }

  static BodyLimit of(RoutingContext request) {
    String path =
        request.request().method().equals(HttpMethod.POST) ? request.request().path() : "";
    if (path.startsWith("/api/v1/admin/invoices/") && path.endsWith("/files")) {
      return INVOICE;
    }

    return switch (path) {
      case "/api/v1/admin/imports" -> IMPORT;
      case "/api/v1/quotes", "/quotes" -> DOCUMENT;
      default -> path.startsWith("/api/v1/jobs/") && path.endsWith("/complete") ? RESULT : USUAL;
    };
  }

  /** Whether only staff and API keys may send this much. */
  boolean needsAdmission() {
    return this == RESULT || this == INVOICE || this == IMPORT;
  }

  long bytes() {
    return kilobytes * 1_024L;
  }

  Refusal refusal() {
    return switch (this) {
      case DOCUMENT -> Refusal.because(ErrorCode.REQUEST_TOO_LARGE, "document.too_large");
      case INVOICE -> Refusal.because(ErrorCode.REQUEST_TOO_LARGE, "invoice.file_too_large");
      case USUAL, RESULT, IMPORT -> new Refusal(ErrorCode.REQUEST_TOO_LARGE, kilobytes);
    };
  }
}
