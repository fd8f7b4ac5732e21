package dev.latchkey.server.platform.http.filters;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.regex.Pattern;

/** How large a request's body may be. */
enum BodyLimit {
  USUAL(64),
  /** A file of 5 MB in a form. */
  DOCUMENT(5 * 1_024 + 64),
  RESULT(5 * 1_024),
  INVOICE(5 * 1_024),
  PICTURE(2 * 1_024),
  /** An app's page or a legal page, in all its languages. */
  MARKDOWN(1_024),
  IMPORT(200 * 1_024),
  /** Its route reads it as it arrives. */
  RELEASE_FILE(4 * 1_024 * 1_024);

  private static final Pattern RELEASE_FILE_PATH =
      Pattern.compile("/api/v1/admin/apps/[^/]+/releases/[^/]+/files/[^/]+");

  private static final Pattern PICTURE_PATH =
      Pattern.compile("/api/v1/admin/storefront/(logo|apps/[^/]+/pictures)");
  private static final Pattern MARKDOWN_PATH =
      Pattern.compile("(/api/v1/admin/storefront|/console/storefront/preview)/(apps|legal)/[^/]+");

  private final int kilobytes;

  BodyLimit(int kilobytes) {
    this.kilobytes = kilobytes;
  }

  static BodyLimit of(RoutingContext request) {
    if (request.request().method().equals(HttpMethod.PUT)
        && RELEASE_FILE_PATH.matcher(request.normalizedPath()).matches()) {
      return RELEASE_FILE;
    }
    if (MARKDOWN_PATH.matcher(request.request().path()).matches()) {
      return MARKDOWN;
    }
    String path =
        request.request().method().equals(HttpMethod.POST) ? request.request().path() : "";
    if (path.startsWith("/api/v1/admin/invoices/") && path.endsWith("/files")) {
      return INVOICE;
    }

    if (PICTURE_PATH.matcher(path).matches()) {
      return PICTURE;
    }
    return switch (path) {
      case "/api/v1/admin/imports" -> IMPORT;
      case "/api/v1/quotes", "/quotes" -> DOCUMENT;
      default -> path.startsWith("/api/v1/jobs/") && path.endsWith("/complete") ? RESULT : USUAL;
    };
  }

  /** Whether only staff and API keys may send this much. */
  boolean needsAdmission() {
    return this != USUAL && this != DOCUMENT && this != RELEASE_FILE;
  }

  long bytes() {
    return kilobytes * 1_024L;
  }

  Refusal refusal() {
    return switch (this) {
      case DOCUMENT -> Refusal.because(ErrorCode.REQUEST_TOO_LARGE, "document.too_large");
      case INVOICE -> Refusal.because(ErrorCode.REQUEST_TOO_LARGE, "invoice.file_too_large");
      case RELEASE_FILE -> Refusal.because(ErrorCode.REQUEST_TOO_LARGE, "release.file_too_large");
      case PICTURE -> Refusal.because(ErrorCode.REQUEST_TOO_LARGE, "picture.too_large").at("file");
      case USUAL, RESULT, MARKDOWN, IMPORT -> new Refusal(ErrorCode.REQUEST_TOO_LARGE, kilobytes);
    };
  }
}
